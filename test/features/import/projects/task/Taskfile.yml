# A project that uses most of what Task offers.
version: '3'

dotenv: ['.env.local', '.env']
env:
  SEEN_STAGE: dev
  SEEN_FILE: from the Taskfile
vars:
  APP: shop # What is built
  REVISION: { sh: 'printf "r7\n"' }
  LINES: { sh: 'printf "a b\nc\n"' }
  TAG: '{{.TAG | default "latest"}}'
  ODD: 'a#b, $HOME (c'
  SYSTEMS: [linux, darwin]
  DEBUG: false
  PORTS: { map: { web: 80, db: 5432 } }

includes:
  docs: { taskfile: docs, dir: docs, aliases: [d], vars: { TITLE: Manual } }
  lib: lib/tasks.yml

tasks:
  default:
    cmds: [{ task: words }]

  words:
    aliases: [w]
    cmds:
      - note {{.APP}}-{{.REVISION}} {{.TAG}} '{{.ODD}}' {{.CLI_ARGS}}
      - note {{if .DEBUG}}-g{{else}}-O2,x{{end}} {{.APP | upper}} {{.PORTS.db}} {{join "," .SYSTEMS}}
      - note {{.REVISION | trimPrefix "r"}} {{base .ROOT_DIR}} {{if eq OS "windows"}}w{{end}}
      - note {{regexReplaceAll "^r(\\d+)" .REVISION "v$1"}} {{add 1 2}} {{.LINES | splitLines | first}}

  script:
    env: { SEEN_MODE: 'a b:c=d' }
    cmds:
      - cd docs && note moved
      - |
        for line in one two; do
          note "$line" "{{.LINES}}" $UNSET
        done
        {{- if eq .TAG "latest"}}
        note newest
        {{- else}}
        note older
        {{- end}}
        cat <<EOF | xargs note
          $SEEN_MODE
        EOF
      - cmd: fail ignored
        ignore_error: true
      - task: _leaf
      - fail first && note second
      - note never

  _leaf:
    vars:
      FOUND: { sh: ls docs lib }
    cmds:
      - note "{{.FOUND}}"
      - |
        note leaf \
          {{- if .DEBUG}}
          -g \
          {{- end}}
          {{- if .APP}}
          --app \
          {{- end}}
          end

  calls:
    cmds:
      - task: pack
        vars: { SYSTEM: linux, FLAGS: -a -b }
      - task: pack
      - for: { var: SYSTEMS }
        task: pack
        vars: { SYSTEM: '{{.ITEM}}' }
      - for: { matrix: { A: [1, 2], B: [x] } }
        cmd: note {{.ITEM.A}}{{.ITEM.B}}
      - echo 9 > made
      - task: pack
        vars: { SYSTEM: { sh: cat made } }
      - task docs:build

  pack:
    internal: true
    vars:
      SYSTEM: '{{.SYSTEM | default "any"}}'
    cmd: note pack {{.SYSTEM}} {{.FLAGS}}

  again:
    cmds: [{ task: first }, { task: second }, note end, { task: only-once }]
  first: { deps: [setup], cmds: [{ task: only-once }, note first] }
  second: { deps: [setup], cmd: note second }
  setup: note setup
  only-once: { run: once, cmd: note once }

  together:
    deps: [docs:build, { task: pack, vars: { SYSTEM: bsd } }, lib:check]

  cleans:
    cmds:
      - defer: note last {{if .EXIT_CODE}}after {{.EXIT_CODE}}{{end}}
      - note work
      - defer: { task: setup }
      - fail here
      - defer: note unreached

  guarded:
    requires: { vars: [{ name: STAGE, enum: [dev, prod] }] }
    preconditions:
      - { sh: 'test {{.STAGE}} = dev', msg: 'not on {{.STAGE}}' }
    dir: out/new
    cmd: note {{.STAGE}}

  rests:
    cmds: [{ task: installs }, { task: installs }, { task: compiles }, { task: compiles }]
  installs:
    dir: docs
    status: ['test -e {{.APP}}.done']
    cmds: [note installing, 'touch {{.APP}}.done']
  compiles:
    sources: ['lib/*.yml']
    generates: [compiled]
    cmds: [note compiling, touch compiled]

  platforms:
    cmds:
      - { cmd: note linux, platforms: [linux] }
      - { cmd: note mac, platforms: [darwin] }
      - { cmd: note windows, platforms: [windows] }
      - { cmd: note wanted, if: test -d docs }
      - { cmd: note unwanted, if: test -d nowhere }
      - task: on-mac
  on-mac: { platforms: [darwin], deps: [setup], cmd: note on-mac }

  start:*:*:
    vars:
      WHO: { sh: 'echo {{index .MATCH 0}}' }
    cmd: note {{.WHO}} {{index .MATCH 1}}

  broken-value:
    vars:
      BAD: { sh: exit 3 }
    cmd: note {{.BAD}}

  settings:
    env: { SEEN_ADDRESS: 'http://a:1', SEEN_BOTH: own, SEEN_STAGE: null }
    cmds: [note own, { task: setup }]

  asks:
    vars:
      ANSWER: { sh: task answers QUESTION=why }
    cmds:
      - note {{.ANSWER}}
      - task: copy:a/b:c
  answers: echo because {{.QUESTION}}
  copy:*:*: { internal: true, cmd: 'note {{index .MATCH 0}} {{index .MATCH 1}}' }

  loops:
    cmds:
      - for: { var: SYSTEMS }
        task: round
  round: { deps: [only-once], cmd: note round }

  refreshes:
    cmds:
      - { task: bundles, vars: { TEXT: a } }
      - { task: bundles, vars: { TEXT: a } }
      - { task: bundles, vars: { TEXT: b } }
      - rm bundle.ok
      - { task: bundles, vars: { TEXT: b } }
  bundles:
    deps: [{ task: writes, vars: { WHAT: '{{.TEXT}}' } }]
    sources: ['docs/*', lib/tasks.yml]
    status: [test -e bundle.ok]
    cmds: [note bundling, touch bundle.ok]
  writes: echo {{.WHAT}} > docs/input
