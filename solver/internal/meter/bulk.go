package meter

import "unsafe"

// hugePage is the usual size of a large page of memory.
const hugePage = 2 << 20

// Bulk is Make for a slice that will soon be filled. Where the system can, a
// long one gets huge pages, which are quicker both to obtain and to reach.
func Bulk[T any](m *Meter, n int) []T {
	s := Make[T](m, n)
	if size := uintptr(n) * unsafe.Sizeof(s[0]); size >= hugePage {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size)
		bytes = bytes[-uintptr(unsafe.Pointer(&s[0]))%hugePage:]
		adviseHugePages(bytes[:len(bytes)-len(bytes)%hugePage])
	}
	return s
}
