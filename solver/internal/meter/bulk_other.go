//go:build !linux

package meter

func adviseHugePages([]byte) {}
