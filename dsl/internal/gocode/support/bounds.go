package support

import (
	"fmt"
	"reflect"
)

// The operations here panic as compiled code does, with the numbers in the
// message, by doing the same thing to a slice that takes no memory.

func integer(v reflect.Value) int {
	if v.CanInt() {
		return int(v.Int())
	}
	return int(v.Uint())
}

// CheckShift panics if its operand is negative.
func CheckShift(in []reflect.Value) []reflect.Value { return values(1 << integer(in[0])) }

// CheckIndex takes an index and a length.
func CheckIndex(in []reflect.Value) []reflect.Value {
	model := make([]struct{}, integer(in[1]))
	if in[0].CanUint() {
		return values(model[in[0].Uint()])
	}
	return values(model[in[0].Int()])
}

// CheckMake takes a length and a capacity.
func CheckMake(in []reflect.Value) []reflect.Value {
	return values(make([]struct{}, integer(in[0]), integer(in[1])))
}

// CheckSlice takes what is sliced, the low bound, and the other bounds that are given.
func CheckSlice(in []reflect.Value) []reflect.Value {
	v, low := reflect.Indirect(in[0]), integer(in[1])
	high := v.Len()
	if len(in) > 2 {
		high = integer(in[2])
	}
	if v.Kind() == reflect.String {
		return values(v.String()[low:high])
	}
	if last := integer(in[len(in)-1]); v.Kind() == reflect.Array && len(in) > 2 && last > v.Len() {
		return Raise(fmt.Sprintf("slice bounds out of range [%s%d] with length %d", "::"[:len(in)-2], last, v.Len()))(nil)
	}
	model := make([]struct{}, v.Len(), v.Cap())
	if len(in) > 3 {
		return values(model[low:high:integer(in[3])])
	}
	return values(model[low:high])
}
