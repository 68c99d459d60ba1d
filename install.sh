#!/bin/sh
# Installs dds, its Jupyter kernel and its JupyterLab extension for the current user,
# from a checkout or a release archive.
set -eu

example='C(1,4)*x^2 + C(1,3)*y = C(3,6) + C(5,12)'

usage() {
	cat <<EOF
Usage: ./install.sh [--prefix DIR] [--lab [-- JUPYTERLAB_OPTIONS]]

  --prefix DIR  put the program in DIR/bin (default: ~/.local)
  --lab         also install JupyterLab, privately, and start it on notebooks/
EOF
}

misuse() {
	printf 'install.sh: %s\n' "$1" >&2
	usage >&2
	exit 2
}

fail() {
	printf 'install.sh: %s\n' "$1" >&2
	exit 1
}

need() {
	command -v "$1" >/dev/null || fail "$1 is not on the PATH. $2"
}

# Counts the packages that Go names as it compiles them, and passes on whatever else it says.
# A pipe loses the status of the build, so the last line tells.
follow() {
	total=$(($(echo "$packages" | wc -l)))
	count=0
	while IFS= read -r line; do
		[ "$line" != built ] || return 0
		if echo "$packages" | grep -qxF -e "$line"; then
			count=$((count + 1))
			[ $((count % 20)) != 0 ] || echo "  compiling package $count of at most $total"
		else
			printf '%s\n' "$line" >&2
		fi
	done
	return 1
}

# Sets program to the path of a dds to install.
build() {
	program=$here/dds
	[ -f "$here/go.mod" ] || return 0
	need go 'Install Go from https://go.dev/dl, then run this again.'
	need make 'Install it, then run this again.'
	echo 'Fetching the Go modules that dds needs...'
	packages=$(CGO_ENABLED=0 go -C "$here" list -deps ./cmd/dds) || fail 'Go cannot fetch them, for the reason above.'
	echo 'Building dds. The first build takes a few minutes, and later ones take seconds...'
	{ make -s -C "$here" build BUILDFLAGS=-v 2>&1 && echo built; } | follow || fail 'the build failed.'
	program=$here/bin/dds
}

# Renaming a copy replaces the program even while a kernel is running it.
place() {
	mkdir -p "$bin" || fail "cannot make $bin. Choose another folder with --prefix."
	cp "$program" "$bin/.dds.new" || fail "cannot write to $bin. Choose another folder with --prefix."
	chmod 755 "$bin/.dds.new"
	mv -f "$bin/.dds.new" "$bin/dds"
	printf 'Installed %s\n' "$bin/dds"
}

advise() {
	printf '\nNext:\n'
	case :$PATH: in
	*:"$bin":*) ;;
	*) printf '  export PATH="%s:%s"   (add this to your shell profile too)\n' "$bin" "\$PATH" ;;
	esac
	echo '  dds                  work in the terminal; try help()'
	echo '  dds --help           run scripts'
	$lab || echo '  ./install.sh --lab   open the notebooks, or pick the kernel "dds" in your own Jupyter'
}

start_lab() {
	venv=$prefix/share/dds/lab
	if ! "$venv/bin/python" -c 'import jupyterlab' 2>/dev/null; then
		printf '\nInstalling JupyterLab into %s...\n' "$venv"
		python3 -m venv --clear "$venv" || fail 'Python cannot make a virtual environment. On Debian, install python3-venv.'
		"$venv/bin/python" -m pip install --quiet 'jupyterlab>=4.2,<5'
		# JupyterLab hides the pictures of a notebook that it does not trust. This is done only
		# once, so that it never covers a notebook that was put there later.
		"$venv/bin/jupyter-trust" "$here"/notebooks/*.ipynb || echo 'Run a notebook to see its pictures.'
	fi
	[ "$(id -u)" != 0 ] || set -- --allow-root "$@"
	printf '\nStarting JupyterLab. Open tour.ipynb first; Ctrl-C here stops it.\n'
	cd "$here/notebooks"
	PATH=$bin:$PATH exec "$venv/bin/python" -m jupyterlab "$@"
}

prefix=$HOME/.local
lab=false
while [ $# -gt 0 ]; do
	case $1 in
	--prefix)
		[ $# -gt 1 ] || misuse '--prefix needs a folder'
		prefix=$2
		shift
		;;
	--prefix=*) prefix=${1#*=} ;;
	--lab) lab=true ;;
	-h | --help) usage && exit ;;
	--) shift && break ;;
	*) misuse "unknown option $1" ;;
	esac
	shift
done
[ $# -eq 0 ] || $lab || misuse 'options after -- are for JupyterLab, so they need --lab'

# The shell leaves the tilde of --prefix=~/tools alone.
case $prefix in
'') misuse '--prefix needs a folder' ;;
\~ | \~/*) prefix=$HOME${prefix#\~} ;;
/*) ;;
*) prefix=$PWD/$prefix ;;
esac
bin=${prefix%/}/bin
here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)

if $lab; then need python3 'JupyterLab needs Python 3.'; fi
build
place
"$bin/dds" install --user
printf '\n$ dds -e "%s"\n' "$example"
"$bin/dds" -e "$example"
advise
if $lab; then start_lab "$@"; fi
