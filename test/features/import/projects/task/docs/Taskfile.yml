version: '3'
tasks:
  default: note docs
  build:
    cmds: ['note {{.TITLE}} {{.APP}} {{base .TASKFILE_DIR}}', { task: ':setup' }]
