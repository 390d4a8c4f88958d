#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the image. Any Ubuntu or Debian base image will do.
set -euo pipefail
cd "$(dirname "$0")"

export DEBIAN_FRONTEND=noninteractive
apt-get update
apt-get install -y --no-install-recommends ca-certificates curl g++ valgrind bubblewrap nasm

# heapgrade refuses to start on a Node that it cannot use, such as Ubuntu 22.04's version 12.
if ! node heapgrade/dist/grade.js --version >/dev/null 2>&1; then
  version=v22.22.0
  case "$(uname -m)" in
    x86_64) arch=x64 sum=c33c39ed9c80deddde77c960d00119918b9e352426fd604ba41638d6526a4744 ;;
    aarch64) arch=arm64 sum=25ba95dfb96871fa2ef977f11f95ea90818c8fa15c0f2110771db08d4ba423be ;;
    *) echo "Install Node 22.8 or later for $(uname -m) in setup.sh." >&2; exit 1 ;;
  esac
  curl -fsSL --retry 3 -o node.tar.gz "https://nodejs.org/dist/$version/node-$version-linux-$arch.tar.gz"
  echo "$sum  node.tar.gz" | sha256sum --check
  tar -xzf node.tar.gz --no-same-owner --strip-components=1 "node-$version-linux-$arch/bin/node"
  rm node.tar.gz
fi

# Grading the starters fills the build cache, and a broken tool fails this build instead of a student's run.
export PATH="$PWD/bin:$PATH"
for starter in lab/*/starter; do
  [ -d "$starter" ] || continue
  node heapgrade/dist/grade.js lab run ./lab --for gradescope --checker valgrind \
    --submission "$starter" --results "$(mktemp -d)" >/dev/null
done
echo "heapgrade is ready."
