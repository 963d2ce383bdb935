# Starts a throwaway PostgreSQL on a socket of its own, sets TEST_DATABASE_URL, and stops it when the shell exits.
postgres_bin() { printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1; }

if [ ! -x "$(postgres_bin)/initdb" ]; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends postgresql >/dev/null
fi

postgres_folder=$(mktemp -d /tmp/mv-postgres.XXXXXX)
as_owner=
# PostgreSQL refuses to run as root.
if [ "$(id -u)" = 0 ]; then
  chown postgres "$postgres_folder"
  as_owner='runuser -u postgres --'
fi
postgres() { (cd "$postgres_folder" && $as_owner "$(postgres_bin)/$1" -D data "${@:2}" >/dev/null); }

trap 'postgres pg_ctl stop -m immediate; rm -rf "$postgres_folder"' EXIT
postgres initdb -U postgres -A trust -E UTF8 --locale=C.UTF-8 --locale-provider=icu --icu-locale=en
postgres pg_ctl start -l log -o "-k $postgres_folder -c listen_addresses="
export TEST_DATABASE_URL="postgresql:///postgres?user=postgres&host=$postgres_folder"
