version: '3'
vars: { LEVEL: strict }
tasks:
  check: note check {{.LEVEL}} {{.TASK}}
