// Package maps is what interpreted code gets for Go's package of that name.
package maps

import "iter"

func All[M ~map[K]V, K comparable, V any](m M) iter.Seq2[K, V] {
	return func(visit func(K, V) bool) {
		for key, value := range m {
			if !visit(key, value) {
				break
			}
		}
	}
}

func Keys[M ~map[K]V, K comparable, V any](m M) iter.Seq[K] {
	return func(visit func(K) bool) { All(m)(func(key K, _ V) bool { return visit(key) }) }
}

func Values[M ~map[K]V, K comparable, V any](m M) iter.Seq[V] {
	return func(visit func(V) bool) { All(m)(func(_ K, value V) bool { return visit(value) }) }
}

func Insert[M ~map[K]V, K comparable, V any](m M, entries iter.Seq2[K, V]) {
	for key, value := range entries {
		m[key] = value
	}
}

func Collect[K comparable, V any](entries iter.Seq2[K, V]) map[K]V {
	collected := map[K]V{}
	Insert(collected, entries)
	return collected
}

func Copy[To ~map[K]V, From ~map[K]V, K comparable, V any](to To, from From) {
	for key, value := range from {
		to[key] = value
	}
}

func Clone[M ~map[K]V, K comparable, V any](m M) (clone M) {
	if m != nil {
		clone = M{}
		Copy(clone, m)
	}
	return clone
}

func DeleteFunc[M ~map[K]V, K comparable, V any](m M, unwanted func(K, V) bool) {
	for key, value := range m {
		if unwanted(key, value) {
			delete(m, key)
		}
	}
}

func Equal[A, B ~map[K]V, K, V comparable](a A, b B) bool {
	return EqualFunc(a, b, func(x, y V) bool { return x == y })
}

func EqualFunc[A ~map[K]X, B ~map[K]Y, K comparable, X, Y any](a A, b B, same func(X, Y) bool) bool {
	if len(a) != len(b) {
		return false
	}
	for key, x := range a {
		y, found := b[key]
		if !found || !same(x, y) {
			return false
		}
	}
	return true
}
