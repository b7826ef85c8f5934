# shellcheck shell=bash
# What the scripts share that build and test the TypeScript in editors/. Source it after common.sh.
# shellcheck disable=SC2154  # common.sh sets root and cache

# code-server needs this Node, which also runs the TypeScript of the scripts and tests as it is.
node_version=24.24.0
npm_version=11.19.1

npm_install() {
    quietly npm install --ignore-scripts --no-audit --no-fund "$@"
}

# cached DIRECTORY FUNCTION: calls FUNCTION in a new DIRECTORY, unless that has succeeded before.
cached() {
    mkdir -p "$cache"
    (
        flock 9
        [[ ! -e $1/.complete ]] || exit 0
        say "installing $(basename "$1")"
        rm -rf "$1"
        mkdir "$1"
        cd "$1" || exit
        echo '{"private": true}' >package.json
        "$2"
        touch .complete
    ) 9>"$1.lock"
}

install_node() {
    npm_install "node-$platform@$node_version" "npm@$npm_version"
}

use_node() {
    need nodejs=node npm=npm
    platform=$(node -p 'process.platform + "-" + process.arch')
    [[ $platform == linux-* ]] || die "the editors can only be built on Linux"
    local tools=$cache/node-$node_version-npm-$npm_version
    cached "$tools" install_node
    node_home=$tools/node_modules/node-$platform
    PATH=$node_home/bin:$tools/node_modules/.bin:$PATH
}

install_dependencies() {
    use_node
    local project=$root/editors
    [[ $project/node_modules/.package-lock.json -nt $project/package-lock.json ]] ||
        quietly npm ci --prefix "$project" --ignore-scripts --no-audit --no-fund
    PATH=$project/node_modules/.bin:$PATH
}

# Runs a command that drives Chromium, which probes the Internet whatever its flags say. The command
# gets a network of its own, with only a loopback.
with_chromium() {
    need chromium=chromium iproute2=ip util-linux=unshare fonts-dejavu-core=deb
    local isolate=(unshare --net)
    ((EUID == 0)) || isolate+=(--map-root-user)
    MX_CHROMIUM=$(command -v chromium) "${isolate[@]}" sh -c 'ip link set lo up && exec "$@"' sh "$@"
}
