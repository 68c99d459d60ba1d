package jupyter

import (
	"io/fs"
	"os"
	"path/filepath"
)

// extensionDir returns the folder of the JupyterLab extension that goes with a
// kernelspec, if that lies where Jupyter keeps them.
func extensionDir(kernelspec string) (dir string, ok bool) {
	kernels := filepath.Dir(filepath.Clean(kernelspec))
	return filepath.Join(filepath.Dir(kernels), "labextensions", "dds-kernel"), filepath.Base(kernels) == "kernels"
}

func installExtension(kernelspec string) error {
	dir, ok := extensionDir(kernelspec)
	if !ok {
		return nil
	}
	bundle, err := fs.Sub(files, "labextension/bundle")
	if err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil { // each build names its files anew
		return err
	}
	return os.CopyFS(dir, bundle)
}

func removeExtension(kernelspec string) error {
	if dir, ok := extensionDir(kernelspec); ok {
		return os.RemoveAll(dir)
	}
	return nil
}
