#!/usr/bin/env bash
# Runs a command from the repository root inside a minimal Debian, bootstrapped on first use.
#   in-debian.sh trixie scripts/test.sh     (trixie has QGIS 3.40 and numpy 2; needs root)
set -euo pipefail
suite=$1
shift
root=$(cd "$(dirname "$0")/.." && pwd)
system=${GAKE_SYSTEMS:-/var/cache/gake}/$suite

if [ ! -e "$system/.bootstrapped" ]; then
  apt-get update -qq || true
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq debootstrap debian-archive-keyring
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | sed -n 1p)
  rm -rf "$system"
  mkdir -p "$system"
  debootstrap --variant=minbase --include=ca-certificates "$suite" "$system" "$mirror" >"$system.log"
  touch "$system/.bootstrapped"
fi

# The inner system reaches packages the same way as the outer one.
for file in /etc/resolv.conf /etc/hosts /etc/pip.conf /etc/ssl/certs/ca-certificates.crt \
  $(grep -ls 'Acquire::' /etc/apt/apt.conf.d/* || true); do
  if [ -e "$file" ]; then cp -L --remove-destination "$file" "$system$file"; fi
done
for file in "$HOME/.config/pip/pip.conf" "$HOME/.pip/pip.conf"; do
  if [ -e "$file" ]; then cp -L "$file" "$system/etc/pip.conf"; fi
done

mkdir -p "$system/src/gake" "$system/src/shared"
# An empty folder would pass for the reference data.
[ -d "$root/../shared" ] || rmdir "$system/src/shared"
# shellcheck disable=SC2016
exec unshare -m bash -euc '
  system=$1 root=$2
  shift 2
  mount --rbind /dev "$system/dev"
  mount --rbind /proc "$system/proc"
  mount --bind "$root" "$system/src/gake"
  if [ -d "$root/../shared" ]; then mount --bind "$root/../shared" "$system/src/shared"; fi
  exec chroot "$system" env -C /src/gake -u TMPDIR GAKE_ENVS=/opt/gake LANG=C.UTF-8 HOME=/root \
    PATH=/usr/sbin:/usr/bin:/sbin:/bin PYTHONDONTWRITEBYTECODE=1 "$@"
' -- "$system" "$root" "$@"
