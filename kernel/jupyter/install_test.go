package jupyter

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"example.org/dds/kernel/internal/wire"
)

func TestInstallTwiceThenUninstall(t *testing.T) {
	t.Chdir(t.TempDir())
	dir := PrefixDir("a prefix")
	for _, executable := range []string{"old", "my tools/dds"} {
		if err := Install(dir, executable); err != nil {
			t.Fatal(err)
		}
	}
	var spec struct {
		Argv     []string
		Protocol string `json:"kernel_protocol_version"`
	}
	data, _ := os.ReadFile(filepath.Join(dir, "kernel.json"))
	if err := json.Unmarshal(data, &spec); err != nil {
		t.Fatal(err)
	}
	absolute, _ := filepath.Abs("my tools/dds")
	if want := []string{absolute, "kernel", "{connection_file}"}; !slices.Equal(spec.Argv, want) {
		t.Errorf("argv is %q, want %q", spec.Argv, want)
	}
	if spec.Protocol != wire.Version {
		t.Errorf("the kernelspec gives the protocol as %q, want %q", spec.Protocol, wire.Version)
	}
	if files, _ := os.ReadDir(dir); len(files) != 4 {
		t.Errorf("installed %v, want the kernelspec and three logos", files)
	}
	for _, want := range []bool{true, false} {
		if removed, err := Uninstall(dir); removed != want || err != nil {
			t.Errorf("Uninstall gave %v, %v; want %v", removed, err, want)
		}
	}
}

func TestUninstallLeavesOtherFolders(t *testing.T) {
	dir := t.TempDir()
	removed, err := Uninstall(dir)
	if _, missing := os.Stat(dir); removed || err != nil || missing != nil {
		t.Errorf("Uninstall gave %v, %v; the folder: %v", removed, err, missing)
	}
}

func TestDataDir(t *testing.T) {
	for _, c := range []struct{ system, variable, want string }{
		{"linux", "", "home/.local/share/jupyter"},
		{"linux", "XDG_DATA_HOME", "set/jupyter"},
		{"linux", "JUPYTER_DATA_DIR", "set"},
		{"darwin", "XDG_DATA_HOME", "home/Library/Jupyter"},
		{"windows", "APPDATA", "set/jupyter"},
	} {
		t.Setenv("HOME", "home")
		t.Setenv("USERPROFILE", "home")
		for _, variable := range []string{"XDG_DATA_HOME", "JUPYTER_DATA_DIR", "APPDATA"} {
			t.Setenv(variable, "")
		}
		if c.variable != "" {
			t.Setenv(c.variable, "set")
		}
		if got, err := dataDir(c.system); got != filepath.FromSlash(c.want) || err != nil {
			t.Errorf("%v: got %s, %v", c, got, err)
		}
	}
}

func TestSysPrefixDir(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for jupyter is not a Windows program")
	}
	root := t.TempDir()
	for _, program := range []string{"shims/jupyter", "env/bin/python3"} {
		path := filepath.Join(root, program)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("CONDA_PREFIX", "")
	t.Setenv("VIRTUAL_ENV", "")
	t.Setenv("PATH", root+"/shims")
	if dir, err := SysPrefixDir(); err == nil {
		t.Errorf("chose %s with only a shim on the PATH", dir)
	}
	for _, c := range []struct{ variable, value, want string }{
		{"PATH", root + "/shims:" + root + "/env/bin", root + "/env"},
		{"CONDA_PREFIX", "conda", "conda"},
		{"VIRTUAL_ENV", "venv", "venv"},
	} {
		t.Setenv(c.variable, c.value)
		if dir, err := SysPrefixDir(); dir != PrefixDir(c.want) || err != nil {
			t.Errorf("with %s: got %s, %v", c.variable, dir, err)
		}
	}
}
