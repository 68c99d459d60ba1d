package jupyter

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// name is the name of the kernel and of its language.
const name = "dds"

const specFile = "kernel.json"

// files holds the kernelspec and the JupyterLab extension, which the wheel holds
// too. The kernelspec asks for interrupts by message, since Windows has no SIGINT.
//
//go:embed kernelspec labextension/bundle
var files embed.FS

// UserDir returns the folder of the kernelspec for the current user, by
// Jupyter's own rules.
func UserDir() (string, error) {
	data, err := dataDir(runtime.GOOS)
	if err != nil {
		return "", fmt.Errorf("cannot find Jupyter's folder (%w); use --prefix DIR", err)
	}
	return filepath.Join(data, "kernels", name), nil
}

func dataDir(system string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	switch system {
	case "darwin":
		return underHome("Library", "Jupyter")
	case "windows":
		if dir := os.Getenv("APPDATA"); dir != "" {
			return filepath.Join(dir, "jupyter"), nil
		}
		return underHome(".jupyter", "data")
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" {
		return filepath.Join(dir, "jupyter"), nil
	}
	return underHome(".local", "share", "jupyter")
}

func underHome(path ...string) (string, error) {
	home, err := os.UserHomeDir()
	return filepath.Join(home, filepath.Join(path...)), err
}

// SysPrefixDir returns the folder of the kernelspec in the active virtual or
// conda environment, or else in the installation whose jupyter or python is on
// the PATH. It runs neither.
func SysPrefixDir() (string, error) {
	for _, variable := range []string{"VIRTUAL_ENV", "CONDA_PREFIX"} {
		if prefix := os.Getenv(variable); prefix != "" {
			return PrefixDir(prefix), nil
		}
	}
	for _, program := range []string{"jupyter", "python3", "python"} {
		if prefix, ok := pythonPrefix(program); ok {
			return PrefixDir(prefix), nil
		}
	}
	return "", errors.New("no Python environment is active; activate one, or use --user or --prefix DIR")
}

// pythonPrefix passes over shims such as pyenv's, beside which Jupyter never looks.
func pythonPrefix(program string) (string, bool) {
	path, err := exec.LookPath(program)
	if err != nil {
		return "", false
	}
	bin := filepath.Dir(path)
	base := strings.ToLower(filepath.Base(bin))
	return filepath.Dir(bin), base == "bin" || base == "scripts"
}

// PrefixDir returns the folder of the kernelspec under an installation prefix.
func PrefixDir(prefix string) string {
	return filepath.Join(prefix, "share", "jupyter", "kernels", name)
}

// Install writes to dir a kernelspec that starts executable, in the place of
// any earlier one. If dir lies in a folder named kernels, as Jupyter's do, it
// puts the JupyterLab extension in labextensions beside that.
func Install(dir, executable string) error {
	spec, err := kernelspec(executable)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	if err := copyLogos(dir); err != nil {
		return err
	}
	// Renaming keeps a running Jupyter from reading half a file.
	draft := filepath.Join(dir, specFile+".new")
	if err := os.WriteFile(draft, spec, 0o644); err != nil {
		return errors.Join(err, os.Remove(draft))
	}
	if err := os.Rename(draft, filepath.Join(dir, specFile)); err != nil {
		return err
	}
	return installExtension(dir)
}

func kernelspec(executable string) ([]byte, error) {
	executable, err := filepath.Abs(executable)
	if err != nil {
		return nil, err
	}
	text, err := files.ReadFile("kernelspec/" + specFile)
	if err != nil {
		return nil, err
	}
	var spec object
	if err := json.Unmarshal(text, &spec); err != nil {
		return nil, err
	}
	spec["argv"].([]any)[0] = executable
	text, err = json.MarshalIndent(spec, "", "  ")
	return append(text, '\n'), err
}

func copyLogos(dir string) error {
	logos, _ := fs.Glob(files, "kernelspec/logo-*")
	for _, path := range logos {
		logo, err := files.ReadFile(path)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, filepath.Base(path)), logo, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// Uninstall removes what Install wrote, and reports whether there was a
// kernelspec. A folder without one is left alone.
func Uninstall(dir string) (removed bool, err error) {
	if err := removeExtension(dir); err != nil {
		return false, err
	}
	if _, err := os.Stat(filepath.Join(dir, specFile)); err != nil {
		if errors.Is(err, fs.ErrNotExist) {
			return false, nil
		}
		return false, err
	}
	err = os.RemoveAll(dir)
	return err == nil, err
}
