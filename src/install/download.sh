# shellcheck shell=sh disable=SC2154
# Downloads and verifies a release's engine.
# Reads: mp_url, mp_version, mp_sums; mp_work, the folder to put it in
# Sets:  mp_engine
mp_fail() {
  echo "make+: $*" >&2
  exit 1
}
mp_have() { command -v "$1" >/dev/null 2>&1; }

# Fetches the release's file $1 into $mp_work, and checks it against the sum above.
mp_fetch() {
  mp_from=${MAKEPLUS_URL:-$mp_url}
  [ -n "$mp_from" ] || mp_fail 'this release names no host. Set MAKEPLUS_URL to its address.'
  mp_from=${mp_from%/}/$1
  echo "make+: downloading MakePlus v$mp_version from $mp_from" >&2
  if mp_have curl; then
    if [ -t 2 ]; then
      mp_show=-#
    else
      mp_show=-sS
    fi
    curl -fL "$mp_show" --connect-timeout 30 -y 30 -o "$mp_work/$1" "$mp_from"
  elif mp_have wget; then
    # BusyBox's wget has none of these, and crashes on a time limit.
    mp_show=-q
    case $(wget --help 2>&1) in *show-progress*)
      mp_show='-q -T 30 -t 2'
      [ ! -t 2 ] || mp_show="$mp_show --show-progress"
      ;;
    esac
    # shellcheck disable=SC2086 # a list of options
    wget $mp_show -O "$mp_work/$1" "$mp_from"
  else
    mp_fail 'there is neither curl nor wget to download with.'
  fi || mp_fail "could not download $mp_from. Check the address, the network and the free disk space, then try again."
  mp_sum=$({ sha256sum || shasum -a 256 || openssl dgst -sha256 -r; } <"$mp_work/$1" 2>/dev/null) ||
    mp_fail 'there is no sha256sum, shasum or openssl to verify the download with.'
  case $mp_sums in
    *"${mp_sum%% *}  $1"*) ;;
    *) mp_fail "$mp_from has the wrong SHA-256, so it was not run. It is damaged, or is not v$mp_version." ;;
  esac
}

# Leaves an engine that works here in $mp_work, named $mp_engine: the native binary, or else the bundle.
mp_get_engine() {
  case $(uname -m) in
    x86_64 | amd64) mp_engine=x64 ;;
    aarch64 | arm64) mp_engine=arm64 ;;
    *) mp_engine=other ;;
  esac
  case $(
    uname -s
    ldd --version 2>&1
  ) in *musl*) mp_engine=musl ;; Linux*) mp_engine=makeplus-linux-$mp_engine ;; Darwin*) mp_engine=makeplus-darwin-$mp_engine ;; esac
  case $mp_sums in *"  $mp_engine.gz"*)
    mp_fetch "$mp_engine.gz"
    gzip -d "$mp_work/$mp_engine.gz" && chmod 755 "$mp_work/$mp_engine" ||
      mp_fail "could not unpack $mp_engine. Is the disk full?"
    # macOS runs only signed code.
    case $mp_engine in *darwin*) codesign --force --sign - "$mp_work/$mp_engine" 2>/dev/null ;; esac
    "$mp_work/$mp_engine" --version >/dev/null && return
    ;;
  esac
  mp_have node ||
    mp_fail "this release has no binary that runs here ($(uname -sm); on Linux it needs glibc). Install Node 20 or later, and try again."
  mp_engine=makeplus.cjs
  mp_fetch $mp_engine
  chmod 755 "$mp_work/$mp_engine"
}
