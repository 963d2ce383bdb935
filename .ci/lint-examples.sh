#!/usr/bin/env bash
# Lints the examples that are not JavaScript, and checks their format. C# and Java also compile with warnings as errors.
set -euo pipefail
cd "$(dirname "$0")/../examples"

dotnet format aspnet --verify-no-changes
(cd rails && rubocop --cache false --only Lint,Layout,Security --format quiet)
black --check --quiet --diff --line-length 120 django
flake8 --max-line-length 120 django
phpcs -q --standard=PSR12 --exclude=PSR1.Classes.ClassDeclaration,PSR1.Files.SideEffects laravel/*.php
phpcs -q --standard=PSR12 --exclude=PSR1.Files.SideEffects symfony/server.php symfony/src
clang-format --dry-run --Werror spring/src/*.java
