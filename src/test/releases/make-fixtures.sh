#!/usr/bin/env bash
# Runs a release and saves what it wrote and promised, for the tests in dev.tintype.upgrade.
#
#   src/test/releases/make-fixtures.sh VERSION COMMIT [INSTALLATION]
#
# Builds COMMIT, unless INSTALLATION is a build of it. Replaces src/test/resources/releases/VERSION.
# Needs curl, jq, unzip and PostgreSQL's programs: pg_dump refuses a server newer than
# itself, so the release runs on a temporary server of pg_dump's version, not on its embedded one.
set -euo pipefail
shopt -s inherit_errexit
root=$(cd "$(dirname "$0")/../../.." && pwd)
usage='usage: make-fixtures.sh VERSION COMMIT [INSTALLATION]'
version=${1:?$usage}
commit=$(git -C "$root" rev-parse --verify "${2:?$usage}^{commit}")
postgres_bin=$(pg_config --bindir)
unset "${!TINTYPE_@}"
work=$(mktemp -d)
out=$work/fixtures
service=

# PostgreSQL does not run as root.
as_user() {
  if [ "$(id -u)" = 0 ]; then unshare --user --map-user=1000 --map-group=1000 "$@"; else "$@"; fi
}

stop_service() {
  [ -z "$service" ] || { kill "$service" && wait "$service"; } || true
  service=
}

clean_up() {
  stop_service
  [ ! -f "$work/cluster/postmaster.pid" ] || as_user "$postgres_bin/pg_ctl" -s -D "$work/cluster" stop
  rm -rf "$work"
}
trap clean_up EXIT

build() {
  mkdir "$work/source"
  git -C "$root" archive "$commit" | tar -x -C "$work/source"
  "$work/source/run" --version >&2
  installation=$work/source/target/dist/tintype
}

start_postgres() {
  postgres_port=${POSTGRES_PORT:-54871}
  as_user "$postgres_bin/initdb" -D "$work/cluster" -U tintype -A trust -E UTF8 --locale=C -N >/dev/null
  as_user "$postgres_bin/pg_ctl" -s -w -D "$work/cluster" -l "$work/postgres.log" \
    -o "-p $postgres_port -h 127.0.0.1 -k ''" start
  postgres=(-h 127.0.0.1 -p "$postgres_port" -U tintype)
}

start_service() {
  "$postgres_bin/createdb" "${postgres[@]}" "with_$1"
  : >"$work/log"
  TINTYPE_PORT=0 TINTYPE_MANAGEMENT_PORT=0 TINTYPE_API_KEYS=upgrade TINTYPE_STORAGE=$1 \
    TINTYPE_DATA_DIR=$work/data-$1 TINTYPE_ALLOWED_TYPES=image/jpeg,image/png,application/pdf \
    TINTYPE_DATABASE_URL=postgresql://tintype@127.0.0.1:$postgres_port/with_$1 \
    TINTYPE_SOURCE_FOLDER=file://$out/inputs TINTYPE_CHALLENGE_DIFFICULTY=9 TINTYPE_CHALLENGE_TTL=3650d \
    "$tintype" serve >>"$work/log" 2>&1 &
  service=$!
  for _ in $(seq 600); do
    if [[ $(<"$work/log") =~ ready\ at\ (http://[^\ ]+:[0-9]+)\ .*\ port\ ([0-9]+) ]]; then
      api=${BASH_REMATCH[1]} management=http://127.0.0.1:${BASH_REMATCH[2]}
      return
    fi
    sleep 0.2
  done
  cat "$work/log" >&2
  return 1
}

call() {
  curl -fsS --noproxy '*' --max-time 60 -H 'Authorization: Bearer upgrade' "$api$1" "${@:2}"
}

make_inputs() {
  mkdir -p "$out/inputs"
  echo '{"type":"pie","data":{"labels":["a","b","c","d"],"datasets":[{"data":[1,2,3,5],
    "backgroundColor":["#d22","#2a2","#22d","#fc0"]}]}}' >"$work/chart.json"
  "$tintype" render '/v1/chart?w=1000&h=800&q=60' --body "$work/chart.json" -o "$out/inputs/photo.jpg"
  "$tintype" render '/v1/avatar?name=Jo+Park&size=480&shape=circle&bg=c0392b' -o "$out/inputs/alpha.png"
  "$tintype" render '/v1/chart?w=400&h=300' --body "$work/chart.json" -o "$out/inputs/resumed.png"
  [ "$version" = 0.1.0 ] ||
    "$tintype" render '/v1/chart?w=1100&h=700&q=60' --body "$work/chart.json" -o "$out/inputs/remote.jpg"
  printf '%%PDF-1.7\n%% Not an image.\n%%%%EOF\n' >"$out/inputs/document.pdf"
}

# The arguments are a file of inputs/, more of the query, and options for curl.
upload() {
  call "/v1/images?filename=$1$2" -H 'Content-Type: application/octet-stream' \
    --data-binary "@$out/inputs/$1" "${@:3}" | jq -r .id
}

# The arguments are an image's id, a file name and rendering parameters.
save_rendering() {
  call "/v1/images/$1/render?$3" -o "$out/renderings/$2"
}

# Sends the first 2,000 bytes in two pieces, and prints the upload's path.
begin_resumable_upload() {
  local file=$out/inputs/resumed.png path offset
  path=$(call /v1/uploads -X POST -H 'Tus-Resumable: 1.0.0' -H "Upload-Length: $(wc -c <"$file")" \
    -H "Upload-Metadata: filename $(printf resumed.png | base64),title $(printf Resumed | base64)" \
    -w '%header{location}')
  for offset in 0 1000; do
    head -c $((offset + 1000)) "$file" | tail -c 1000 |
      call "$path" -X PATCH -H 'Tus-Resumable: 1.0.0' -H "Upload-Offset: $offset" \
        -H 'Content-Type: application/offset+octet-stream' --data-binary @-
  done
  echo "$path"
}

# The arguments are curl's for its creation. Sends the first 2,000 bytes, and prints the upload's path.
begin_special_upload() {
  head -c 2000 "$out/inputs/resumed.png" >"$work/piece"
  local path
  path=$(call /v1/uploads -X POST -H 'Tus-Resumable: 1.0.0' "$@" -w '%header{location}')
  call "$path" -X PATCH -H 'Tus-Resumable: 1.0.0' -H 'Upload-Offset: 0' \
    -H 'Content-Type: application/offset+octet-stream' --data-binary "@$work/piece"
  echo "$path"
}

# Prints the body that verifies a new challenge.
solve_challenge() {
  local challenge number
  challenge=$(call /v1/challenges)
  for number in $(seq 0 9); do
    jq -c --argjson number "$number" \
      --arg hash "$(jq -j ".salt, $number" <<<"$challenge" | sha256sum | cut -d' ' -f1)" \
      'select(.challenge == $hash) | {payload: ({algorithm, challenge, $number, salt, signature} | @base64)}' \
      <<<"$challenge"
  done
}

# Uses what 0.2.0 added, and prints the fields for state.json.
use_additions() {
  local deferred partial solved spent
  # The second size makes the copies.
  call '/v1/sources/folder/remote.jpg?w=400&format=jpeg' -o "$out/renderings/remote-medium.jpg"
  call '/v1/sources/folder/remote.jpg?w=100&format=png' -o "$out/renderings/remote-small.png"
  deferred=$(begin_special_upload -H 'Upload-Defer-Length: 1')
  partial=$(begin_special_upload -H 'Upload-Concat: partial' -H 'Upload-Length: 2000')
  solved=$(solve_challenge)
  spent=$(solve_challenge)
  call /v1/challenges/verify -d "$spent" | jq -e .success >/dev/null
  # Copies and results are written after the answer.
  sleep 5
  jq -n --arg deferred "$deferred" --arg partial "$partial" --argjson solved "$solved" \
    --argjson spent "$spent" '{$deferred, $partial, $solved, $spent}'
}

save_data() {
  local folder=$out/$1 made_at photo alpha resumable captcha additions='{}'
  mkdir -p "$folder/data" "$out/renderings"
  start_service "$1"
  made_at=$(date -u +%FT%TZ)
  photo=$(upload photo.jpg '&title=Caf%C3%A9&description=Four+slices' -H 'Idempotency-Key: first-try')
  alpha=$(upload alpha.png '')
  upload document.pdf '&title=Terms' >/dev/null
  save_rendering "$photo" photo-small.png 'w=100&format=png'
  save_rendering "$photo" photo-medium.jpg 'w=400&format=jpeg'
  save_rendering "$photo" photo-large.jpg 'w=600&format=jpeg'
  save_rendering "$alpha" alpha-small.png 'w=100&format=png'
  save_rendering "$alpha" alpha-large.png 'w=300&format=png'
  resumable=$(begin_resumable_upload)
  captcha=$(call /v1/captchas -d '{"text":"K3WTPA","ttl":86400}' | jq -r .id)
  call "/v1/captchas/$captcha/image" -o "$folder/captcha.png"
  [ "$version" = 0.1.0 ] || additions=$(use_additions)
  call /v1/images | jq --arg made_at "$made_at" --arg upload "$resumable" --arg captcha "$captcha" \
    --argjson additions "$additions" '{$made_at, $upload, $captcha, images} + $additions' >"$folder/state.json"
  [ "$1" != file ] || save_served_contract
  stop_service
  # Plain statements only, so that any driver can load them.
  "$postgres_bin/pg_dump" "${postgres[@]}" --column-inserts --no-owner --no-privileges "with_$1" |
    grep -vE '^(--|\\|$)' >"$folder/database.sql"
  cp -R "$work/data-$1/." "$folder/data"
  find "$folder/data" -type d -empty -delete
}

save_served_contract() {
  call /openapi.yaml -o "$out/openapi.yaml"
  # A line for each series. Values that follow the traffic are dropped, and their labels stay.
  curl -fsS --noproxy '*' "$management/metrics" | grep '^tintype_' |
    sed -E 's/ [^ ]+$//; s/([{,](le|route|method|status))="[^"]*"/\1/g; s/[{,]/ /g; s/["}]//g' |
    LC_ALL=C sort -u >"$out/metrics.txt"
}

class_named() {
  unzip -Z1 "$installation"/lib/tintype-*.jar "*/$1.class" | sed 's/\.class$//; s,/,.,g'
}

save_settings_and_help() {
  local command
  # shellcheck source=src/main/assembly/find-java.sh
  . "$installation/bin/find-java.sh"
  "$(find_java javac)/bin/java" -cp "$installation/lib/*" "$root/src/test/releases/SettingNames.java" \
    "$(class_named Settings)" "$(class_named Environment)" \
    <"$root/src/test/releases/settings.properties" | grep -E '^\w+$' >"$out/settings.txt"
  mkdir "$out/help"
  "$tintype" --help >"$out/help/tintype.txt"
  for command in $(sed -nE '/^Commands:/,$ s/^  ([a-z-]+) .*/\1/p' "$out/help/tintype.txt"); do
    "$tintype" "$command" --help >"$out/help/$command.txt"
  done
}

save_migration_hashes() {
  local file
  for file in $(git -C "$root" ls-tree -r --name-only "$commit" src/main/resources | grep '\.sql$'); do
    echo "$(git -C "$root" show "$commit:$file" | sha256sum | cut -d' ' -f1) ${file##*/}"
  done >"$out/migrations.txt"
}

if [ $# -gt 2 ]; then installation=$(cd "$3" && pwd); else build; fi
tintype=$installation/bin/tintype
make_inputs
start_postgres
save_data file
save_data postgres
save_settings_and_help
save_migration_hashes
echo "$commit" >"$out/commit.txt"

target=$root/src/test/resources/releases/$version
rm -rf "$target"
mkdir -p "$target"
cp -R "$out/." "$target"
