# shellcheck shell=bash disable=SC2154,SC2034
# Gathers the files that other version managers read, the strongest first, up to the top of the repository.
# Reads: mp_store, mp_sha, mp_engine_code; mp_mise_env
# Sets:  mp_filed, a heading for each file and then its text, or the rows of a TOML file

# Sets the caller's rows for the TOML file $1. The engine reads each content once.
mp_toml_rows() {
  local kept
  kept=$("${mp_sha[@]}" <"$1") || mp_give_up "$2 cannot be read"
  kept=$mp_store/read/1-${kept:0:64}
  rows=''
  [ ! -f "$kept" ] || IFS= read -r -d '' rows <"$kept"
  [[ $rows != ok* ]] || return 0
  rows=$(eval "$mp_engine_code" && mp_engine --flatten="$1" 2>/dev/null 3>&- </dev/null)
  if [[ $rows == ok* ]]; then
    (mp_open_store read && echo "$rows" >"$kept.$$" && mv -f "$kept.$$" "$kept") &>/dev/null 3>&1
  elif [ -n "$rows" ]; then
    mp_give_up "$2$rows"
  else
    rows=$(mp_plain_toml <"$1") || mp_give_up "$2 cannot be read without make+. Check that it is TOML, or install make+"
  fi
}

# Adds the file $2 of the caller's folder. Its kind $1 is "toml", "list", or the one tool that it is about.
mp_add_file() {
  local rows path=$folder/$2
  [ -f "$path" ] || return 0
  [ -r "$path" ] || mp_give_up "$above$2 cannot be read"
  if [ "$1" = toml ]; then mp_toml_rows "$path" "$above$2"; else IFS= read -r -d '' rows <"$path"; fi
  mp_filed+=$'\036\t'$1$'\t'$scope$'\t'$above$2$'\n'$rows$'\n'
}

# mise's places for one ending, such as ".local.toml".
mp_add_places() {
  local place
  for place in .mise .mise/config mise mise/config .config/mise .config/mise/config; do
    mp_add_file toml "$place$1"
  done
}

# The last in the alphabet is the strongest.
mp_add_fragments() {
  local LC_ALL=C at files=("$folder/$1"/*.toml)
  for ((at = ${#files[@]} - 1; at >= 0; at--)); do
    mp_add_file toml "${files[at]#"$folder"/}"
  done
}

# A file's scope is "project", "personal" or "home". One about a single tool is "single", or "optional" if it counts
# only where mise's settings turn it on.
mp_add_folder() {
  local at place environments scope=${1:-personal}
  IFS=', ' read -r -a environments <<<"$mp_mise_env"
  for ((at = ${#environments[@]} - 1; at >= 0; at--)); do
    mp_add_places ".${environments[at]}.local.toml"
    mp_add_places ".${environments[at]}.toml"
  done
  for place in .mise mise .rtx mise/config .mise/config .config/mise .config/mise/{mise,config}; do
    mp_add_file toml "$place.local.toml"
  done
  scope=${1:-project}
  for place in .mise mise .rtx mise/config .mise/config; do
    mp_add_file toml "$place.toml"
  done
  mp_add_fragments .mise/conf.d
  mp_add_file toml .config/mise.toml
  if [ "$scope" != home ]; then
    mp_add_file toml .config/mise/mise.toml
    mp_add_file toml .config/mise/config.toml
    mp_add_fragments .config/mise/conf.d
  fi
  mp_add_file list .tool-versions
  scope=single$1
  mp_add_file node .nvmrc
  for place in node python ruby java; do
    mp_add_file $place .$place-version
  done
  mp_add_file rust rust-toolchain.toml
  scope=optional$1
  for place in go bun deno zig terraform terragrunt; do
    mp_add_file $place .$place-version
  done
}

# What stands in the home folder or above it is the user's own, and not the project's.
mp_gather_files() {
  local folder=$PWD above='' scope=''
  mp_filed=''
  set +f
  while :; do
    mp_add_folder $scope
    [[ -n $folder && ! -e $folder/.git ]] || return 0
    folder=${folder%/*} above+=../
    [[ ! $folder -ef $HOME ]] || scope=home
  done
}
