# Sourced by the test scripts. Installs what is missing with apt-get or Homebrew, or says what to install.
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 TESTINGPLATFORM_TELEMETRY_OPTOUT=1

install_packages() {
  local what=$1 apt_packages=$2 brew_packages=$3 sudo=
  echo "Installing $what..." >&2
  if command -v apt-get >/dev/null; then
    [ "$(id -u)" -eq 0 ] || sudo=sudo
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $apt_packages >/dev/null
  elif command -v brew >/dev/null; then
    brew install $brew_packages
  else
    echo "Install $what, put it on PATH, and run this again." >&2
    exit 1
  fi
}

# Azurite and EPANET run on Node. The tests fetch both themselves.
need_node() {
  command -v npm >/dev/null || install_packages "Node.js 20 or later" "nodejs npm" node
  if [ "$(node --print 'parseInt(process.versions.node)')" -lt 20 ]; then
    echo "Azurite needs Node.js 20 or later, and this is $(node --version). Install a newer one, and run this again." >&2
    exit 1
  fi
}

need_chromium() {
  command -v chromium chromium-browser google-chrome >/dev/null || install_packages Chromium "chromium fonts-noto-core" "--cask chromium"
}
