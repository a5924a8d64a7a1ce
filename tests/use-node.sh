# shellcheck shell=bash
# Puts a Node that is new enough on the PATH. A script reads this with `.`, at the top of the project.
# Debian 12 has Node 18, so there its npm fetches a newer Node into target/node. That needs an npm of
# its own, since Debian's finds its modules only under Debian's Node.

is_node_new() {
  node --eval '
    const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major >= 24 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19) ? 0 : 1);
  '
}

tests/need npm
if ! is_node_new; then
  if [ ! -x target/node/node_modules/.bin/npm ]; then
    npm install --prefix target/node --no-audit --no-fund --loglevel=error node@22 npm@10
  fi
  PATH="$PWD/target/node/node_modules/.bin:$PATH"
fi
