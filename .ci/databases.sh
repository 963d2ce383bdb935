# Starts a throwaway PostgreSQL and MariaDB, each on a socket of its own, sets TEST_DATABASE_URL and TEST_MYSQL_URL,
# and stops both when the shell exits.
postgres_bin() { printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1; }

missing=
[ -x "$(postgres_bin)/initdb" ] || missing=postgresql
# The core package has the server alone, and sets up no service.
[ -x /usr/sbin/mariadbd ] || missing="$missing mariadb-server-core"
if [ -n "$missing" ]; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
fi

postgres_folder=$(mktemp -d /tmp/mv-postgres.XXXXXX)
mariadb_folder=$(mktemp -d /tmp/mv-mariadb.XXXXXX)
as_owner=
# PostgreSQL refuses to run as root.
if [ "$(id -u)" = 0 ]; then
  chown postgres "$postgres_folder"
  as_owner='runuser -u postgres --'
fi
postgres() { (cd "$postgres_folder" && $as_owner "$(postgres_bin)/$1" -D data "${@:2}" >/dev/null); }

# Without accounts it starts on an empty folder, which only this user can enter. Its time zone is not UTC, so that the
# tests notice a time that depends on it.
/usr/sbin/mariadbd --no-defaults --user="$(id -un)" --datadir="$mariadb_folder" --socket="$mariadb_folder/socket" \
  --skip-networking --skip-grant-tables --character-set-server=utf8mb4 --default-time-zone=+05:30 \
  --innodb-flush-log-at-trx-commit=0 --debug-no-sync >"$mariadb_folder/log" 2>&1 &
mariadb_pid=$!

stop_databases() {
  kill -KILL "$mariadb_pid" && wait "$mariadb_pid" 2>/dev/null || true
  postgres pg_ctl stop -m immediate || true
  rm -rf "$postgres_folder" "$mariadb_folder"
}
trap stop_databases EXIT

postgres initdb -U postgres -A trust -E UTF8 --locale=C.UTF-8 --locale-provider=icu --icu-locale=en
postgres pg_ctl start -l log -o "-k $postgres_folder -c listen_addresses="
export TEST_DATABASE_URL="postgresql:///postgres?user=postgres&host=$postgres_folder"

for _ in $(seq 300); do
  grep -q 'ready for connections' "$mariadb_folder/log" && break
  sleep 0.1
done
grep -q 'ready for connections' "$mariadb_folder/log" || {
  cat "$mariadb_folder/log"
  echo 'MariaDB did not start.'
  false
}
export TEST_MYSQL_URL="mysql://root@localhost/?socketPath=$mariadb_folder/socket"
