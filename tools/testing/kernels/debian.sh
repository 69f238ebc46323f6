# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Debian packages for the test tools: installed on the host, or unpacked into
# the cache. Sourced, not run.

CACHE=${AIP1929_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/aip1929}
# The release that the guests come from, and the one with the newest kernel.
export GUEST_SUITE=bookworm BACKPORTS_SUITE=trixie-backports

say() { echo "==> $*" >&2; }
die() { echo "error: $*" >&2; exit 1; }

# check_host: the tools of these releases are known to pass.
check_host() {
	local system
	# shellcheck source=/dev/null
	system=$(. /etc/os-release && echo "${ID-} ${VERSION_ID-${VERSION_CODENAME-}}") 2>/dev/null || true
	system="${system:-$(uname -s)} on $(uname -m)"
	case $system in
	'debian 12 on x86_64' | 'debian 13 on x86_64') ;;
	*) die "this needs Debian 12 or 13 on x86-64 (a container will do), not $system" ;;
	esac
}

# lock NAME: hold a lock in the cache until the calling shell ends.
lock() {
	local fd
	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock "$fd"
}

# host_apt ARG...: the host's apt-get, as root, with its output in a log.
host_apt() {
	local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
	[ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
	"${apt[@]}" "$@" >"$CACHE/apt.log" 2>&1
}

# need PACKAGE...: install those that the host lacks.
need() (
	lock host
	# A renamed package provides its old name, as Debian 13's libelf1t64 does.
	have=$(dpkg-query -Wf '${db:Status-Status} ${Package} ${Provides} \n' |
		awk '$1 == "installed" { gsub(/,/, " "); print }')
	missing=()
	for package; do
		[[ $have = *" $package "* ]] || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || exit 0

	say "Installing ${missing[*]}"
	# An unrelated source that fails to update must not stop us.
	host_apt update || true
	host_apt install -y --no-install-recommends "${missing[@]}" ||
		die "cannot install ${missing[*]}: $(tail -n 5 "$CACHE/apt.log")"
)

# mirror LABEL: the host's own mirror for "Debian" or "Debian-Security".
mirror() {
	# shellcheck disable=SC2016  # apt expands this
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

# sources SUITE: a sources.list for SUITE on the host's mirrors.
sources() {
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]' main security
	# apt knows its mirrors only once it has their lists.
	[ -n "$(mirror Debian)" ] || (lock host && host_apt update) || true
	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	[ -n "$main" ] || die "apt knows no Debian mirror; add one to /etc/apt/sources.list"
	echo "deb $key $main $1 main"
	# Debian 12's Linux 6.12 is in the security archive, which mirrors keep beside the main one.
	[ "$1" != "$GUEST_SUITE" ] || echo "deb $key ${security:-${main%/}-security} $1-security main"
}

# private_apt SUITE ARCH TOOL ARG...: apt-get or apt-cache with a state of its
# own, so that the host gains no architecture and no source.
private_apt() (
	suite=$1 arch=$2 tool=$3
	shift 3
	state=$CACHE/apt/$suite-$arch
	options=(-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "Dir::State::Lists=$state/lists" -o "Dir::State::status=$state/status"
		-o "Dir::Cache=$state/cache" -o "Dir::Etc::SourceList=$state/sources.list"
		-o Dir::Etc::SourceParts=/dev/null -o "APT::Sandbox::User=$(id -un)"
		-o Acquire::Retries=3)
	lock "apt-$suite-$arch"
	# Point releases drop old files from the mirrors, so lists go stale.
	if [ -z "$(find "$state/updated" -mmin -120 2>/dev/null)" ]; then
		mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
		touch "$state/status"
		sources "$suite" >"$state/sources.list"
		apt-get "${options[@]}" -qq --error-on=any update >&2 ||
			die "cannot fetch Debian's package lists for $suite/$arch;" \
				"apt's sources must name a mirror of Debian and one of its security archive"
		touch "$state/updated"
	fi
	"$tool" "${options[@]}" "$@"
)

# depends SUITE ARCH PACKAGE PATTERN: the first dependency that matches.
depends() {
	private_apt "$1" "$2" apt-cache depends "$3" | awk '/Depends:/ { print $2 }' |
		grep -E "$4" | sed -n 1p | grep . || die "cannot fetch $3 from Debian $1/$2"
}

# newest SUITE ARCH PATTERN: of the packages whose whole name matches, the last version.
newest() {
	private_apt "$1" "$2" apt-cache pkgnames | grep -Ex "$3" | sort -V | tail -n 1 | grep . ||
		die "Debian $1/$2 has no package $3"
}

# unpack_image ARCH DIR RELEASE: a kernel is in the archive for days before it is signed.
unpack_image() {
	local package
	package=$(newest "$GUEST_SUITE" "$1" "linux-image-${3//+/[+]}(-unsigned)?") || exit
	unpack "$GUEST_SUITE" "$1" "$2" "$package"
}

# unpack SUITE ARCH DIR PACKAGE...: download packages and unpack them into DIR.
unpack() (
	suite=$1 arch=$2 dir=$3
	shift 3
	mkdir -p "$dir/.debs"
	cd "$dir/.debs" || exit
	private_apt "$suite" "$arch" apt-get -qq download "$@" >&2 ||
		die "cannot fetch $* from Debian $suite/$arch"
	for deb in *.deb; do
		dpkg-deb -x "$deb" .. || exit
	done
	cd .. && rm -r .debs
)

# cached NAME KEY FUNCTION ARG...: unless the cache's NAME was made with this
# KEY, make it afresh by calling FUNCTION DIR ARG... Print the directory.
cached() (
	name=$1 key=$(sha256sum <<<"$2") make=$3
	shift 3
	dir=$CACHE/$name
	lock "${name//\//-}"
	if [ "$(cat "$dir/.key" 2>/dev/null)" != "$key" ]; then
		rm -rf "$dir"
		mkdir -p "$dir"
		"$make" "$dir" "$@" >&2
		echo "$key" >"$dir/.key"
	fi
	echo "$dir"
)
