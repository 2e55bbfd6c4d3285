// The names that mise's and asdf's users write, where the registry alone would not lead to the same tool.
// The pairs are facts from mise's own list of tools (jdx/mise, MIT).

function pairsIn(text: string): [string, string][] {
  return [...text.matchAll(/(\S+)=(\S+)/g)].flatMap(([, names = '', meaning = '']) =>
    names.split(',').map((name): [string, string] => [name, meaning]),
  );
}

/** Other names of the tools that MakePlus describes itself. */
const OWN = `
  golang=go nodejs=node github-cli=gh rg=ripgrep tofu=opentofu protobuf=protoc dotnet-core=dotnet
  jdk,temurin=java`;

const PACKAGES = `
  1password,1password-cli,op=1password/cli agy=google-antigravity/antigravity-cli arduino=arduino/arduino-cli
  argo=argoproj/argo-workflows argocd=argoproj/argo-cd atlas-community=ariga/atlas/community aws,awscli=aws/aws-cli
  aws-copilot=aws/copilot-cli aws-nuke=ekristen/aws-nuke aws-sam=aws/aws-sam-cli aws-sso=synfinatic/aws-sso-cli
  aws-vault=ByteNess/aws-vault azd=Azure/azure-dev azure-kubelogin=Azure/kubelogin bats=bats-core/bats-core
  bitwarden-secrets-manager=bitwarden/sdk-sm bitwarden=bitwarden/clients bob=MordechaiHadad/bob
  bosh=cloudfoundry/bosh-cli buildpack,buildpacks=buildpacks/pack cabal=haskell/cabal/cabal-install
  carapace=carapace-sh/carapace-bin cargo-insta=mitsuhiko/insta cilium-hubble=cilium/hubble
  circleci=CircleCI-Public/circleci-cli claude=anthropics/claude-code clusterctl=kubernetes-sigs/cluster-api
  cmctl=cert-manager/cmctl code=just-every/code copilot,copilot-cli=github/copilot-cli
  crane=google/go-containerregistry crossplane-cli=crossplane/crossplane cyclonedx=CycloneDX/cyclonedx-cli
  dapr=dapr/cli databricks-cli=databricks/cli deck=Kong/deck dependency-check=dependency-check/DependencyCheck
  dhall=dhall-lang/dhall-haskell docker-cli=docker/cli docker-compose=docker/compose docker-slim=mintoolkit/mint
  drone=harness/drone-cli dua=Byron/dua-cli ecs-cli=aws/amazon-ecs-cli entireio-cli,entire=entireio/cli
  firebase=firebase/firebase-tools gator=open-policy-agent/gatekeeper ghcup=haskell/ghcup-hs
  glab=gitlab.com/gitlab-org/cli go-jira=go-jira/jira golines=segmentio/golines gomigrate=golang-migrate/migrate
  gradle=gradle/gradle-distributions hasura-cli=hasura/graphql-engine hcloud=hetznercloud/cli
  helm-cr=helm/chart-releaser helm-ct=helm/chart-testing hunkdiff=modem-dev/hunk
  ibmcloud=IBM-Cloud/ibm-cloud-cli-release jb=jsonnet-bundler/jsonnet-bundler jiq=fiatjaf/jiq jmespath=jmespath/jp
  jsonschema=sourcemeta/jsonschema jujutsu-ui=idursun/jjui jujutsu=jj-vcs/jj jwt=mike-engel/jwt-cli
  kcl=kcl-lang/cli kn=knative/client ksops=viaduct-ai/kustomize-sops kubecolor=kubecolor/kubecolor
  kubectl-bindrole=Ladicle/kubectl-rolesum kubectl-kots=replicatedhq/kots kubectl-kuttl=kudobuilder/kuttl
  kubelogin=int128/kubelogin kubent=doitintl/kube-no-trouble kubeseal=bitnami/sealed-secrets
  kubesec=controlplaneio/kubesec license-plist=mono0926/LicensePlist linkerd=linkerd/linkerd2
  localstack=localstack/localstack-cli loki-logcli=grafana/loki/logcli mprocs=pvolok/dekit mvnd=apache/maven-mvnd
  newrelic=newrelic/newrelic-cli npm=npm/cli okta-aws=okta/okta-aws-cli openbao=openbao/openbao/bao
  openfaas-cli=openfaas/faas-cli perl=skaji/relocatable-perl pivnet=pivotal-cf/pivnet-cli
  porter=getporter/porter/porter powershell-core=PowerShell/PowerShell promtool=prometheus/prometheus
  racket=racket/racket/minimal rancher=rancher/cli redpanda-connect,benthos=redpanda-data/connect
  rpk=redpanda-data/redpanda scaleway=scaleway/scaleway-cli scalingo-cli=Scalingo/cli
  semver=fsaintjacques/semver-tool sentry=getsentry/sentry-cli snyk=snyk/cli specstory=specstoryai/getspecstory
  spin=spinnaker/spin step=smallstep/cli stripe=stripe/stripe-cli supabase=supabase/cli talosctl=siderolabs/talos
  tekton,tekton-cli=tektoncd/cli tmux=tmux/tmux-builds tssh=trzsz/trzsz-ssh turso=tursodatabase/turso-cli
  upctl=UpCloudLtd/upcloud-cli vscode-cli=microsoft/vscode/code wtfutil=wtfutil/wtf
  youtube-dl=ytdl-org/ytdl-nightly`;

/** Those that only a language's package manager has. */
const MANAGED = {
  npm: `aws-cdk cdk cspell devcontainer-cli gemini-cli heroku markdownlint-cli2 ni orval prettier quicktype serverless
    svgo turbo vercel wrangler`,
  pipx: `ansible ansible-base ansible-core awscli-local awsebcli cfn-lint conan cookiecutter copier dvc git-filter-repo
    hatch meson mitmproxy pdm pipenv poetry semgrep sshuttle yamllint`,
  gem: 'bashly bundler cocoapods',
  go: 'ginkgo goconvey oapi-codegen protoc-gen-connect-go',
};

/** Each is a tool of our own, a package with a slash, or a package manager and a colon before the name. */
export const MEANINGS: ReadonlyMap<string, string> = new Map([
  ...pairsIn(OWN + PACKAGES),
  ...Object.entries(MANAGED).flatMap(([manager, names]) =>
    names.split(/\s+/).map((name): [string, string] => [name, `${manager}:${name}`]),
  ),
]);

/** Packages that are one of our own tools, under a name that does not show it. */
export const SAME_TOOLS = pairsIn(`
  cli/cli=gh mvdan/sh=shfmt yarnpkg/berry=yarn rust-lang/rust=rust`);

/** Real tools whose names are a letter or two from a built-in one's, and so look like slips to +lint. */
export const LOOK_ALIKES = `
  asmfmt bin bud buf ghg ghq ghr ghz gjo gof gog gon jaq jql jqp kubecfg kubecm kubectx kubemqctl kubestr
  kubeval nelm note proto protols repgrep rgo run sqlfmt sqruff terraformer`.split(/\s+/);
