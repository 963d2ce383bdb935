#!/usr/bin/env bash
# Installs, on Debian 12, what the back ends, their linters and the other browsers need. The .NET 10 SDK must be there.
set -euo pipefail

packages=(
  ruby-railties ruby-activerecord ruby-actionpack ruby-actionview ruby-sqlite3 ruby-kaminari puma rubocop
  python3-django python3-djangorestframework python3-django-filters black flake8
  php-cli php-mbstring php-sqlite3 php-laravel-framework php-codesniffer
  php-intl php-symfony-form php-symfony-validator php-symfony-twig-bridge php-symfony-security-csrf php-symfony-serializer
  php-symfony-cache php-symfony-mime php-twig php-doctrine-orm
  default-jdk-headless libspring-web-servlet-java libspring-context-support-java libtomcat9-java libjetty9-java
  libhibernate-validator-java libjackson2-databind-java libfreemarker-java clang-format
  libreoffice-calc-nogui firefox-esr webkit2gtk-driver xvfb xauth fonts-noto-core
)

# Debian's Django is 3.2. The tests take the one in this folder where it exists.
install_django() {
  local folder="${XDG_CACHE_HOME:-$HOME/.cache}/mv-controls/django"
  if ! command -v micromamba >/dev/null; then
    echo "micromamba is missing, so Django 6 is not installed. The Django example will run on Debian's Django 3.2."
  elif ! "$folder/bin/python" -c 'import django, rest_framework, django_filters' 2>/dev/null; then
    micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge \
      django=6.0 djangorestframework=3.17 django-filter=25.2
  fi
}
install_django &
django_install=$!

as_root=$([ "$(id -u)" = 0 ] || echo sudo)
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
wait "$django_install"
dotnet --version
