package support

import (
	"fmt"
	"math"
	"reflect"
)

// Bind makes a function of an operation. Each result is fitted to its type.
func Bind(op Op, in, out []reflect.Type) reflect.Value {
	return reflect.MakeFunc(reflect.FuncOf(in, out, false), func(operands []reflect.Value) []reflect.Value {
		results := op(operands)[:len(out)]
		for i, v := range results {
			results[i] = Fit(v, out[i])
		}
		return results
	})
}

// Unary makes an operation of a function with one result.
func Unary(f func(v reflect.Value) reflect.Value) Op {
	return func(in []reflect.Value) []reflect.Value { return []reflect.Value{f(in[0])} }
}

// Same returns its operands, so that they are fitted to other representations.
func Same(in []reflect.Value) []reflect.Value { return in }

// Apply calls the first operand with the others.
func Apply(in []reflect.Value) []reflect.Value {
	if in[0].IsNil() {
		panic(errNil)
	}
	return Call(in[0], in[1:])
}

// Go makes a call in a new goroutine.
func Go(call Op) Op {
	return func(in []reflect.Value) []reflect.Value {
		go call(in)
		return nil
	}
}

// Builtin returns a built-in function that needs only the representations of its operands, or nil.
func Builtin(name string) Op {
	switch name {
	case "panic":
		return func(in []reflect.Value) []reflect.Value { panic(in[0].Interface()) }
	case "close":
		return func(in []reflect.Value) []reflect.Value { in[0].Close(); return nil }
	case "clear":
		return func(in []reflect.Value) []reflect.Value { in[0].Clear(); return nil }
	case "delete":
		return func(in []reflect.Value) []reflect.Value {
			in[0].SetMapIndex(Fit(in[1], in[0].Type().Key()), reflect.Value{})
			return nil
		}
	case "copy":
		return func(in []reflect.Value) []reflect.Value { return values(reflect.Copy(in[0], sliceLike(in[0], in[1]))) }
	case "append":
		return func(in []reflect.Value) []reflect.Value {
			return []reflect.Value{reflect.AppendSlice(in[0], sliceLike(in[0], in[1]))}
		}
	case "ssa:wrapnilchk":
		return Unary(func(v reflect.Value) reflect.Value {
			if v.IsNil() {
				panic(errNil)
			}
			return v
		})
	}
	return nil
}

func sliceLike(model, v reflect.Value) reflect.Value {
	if v.Kind() == reflect.String {
		return v.Convert(model.Type())
	}
	return Fit(v, model.Type())
}

// Floating returns a built-in function on floats or complex numbers, whose result has type t.
func Floating(name string, t reflect.Type) Op {
	return func(in []reflect.Value) []reflect.Value {
		var result any
		switch name {
		case "real":
			result = real(in[0].Complex())
		case "imag":
			result = imag(in[0].Complex())
		case "complex":
			result = complex(in[0].Float(), in[1].Float())
		default:
			least, most := math.Inf(1), math.Inf(-1)
			for _, v := range in {
				least, most = min(least, v.Float()), max(most, v.Float())
			}
			result = most
			if name == "min" {
				result = least
			}
		}
		return []reflect.Value{reflect.ValueOf(result).Convert(t)}
	}
}

// Narrow converts between an integer and a float, to a type t of at most 32 bits.
// Package reflect goes through 64 bits, which rounds twice and overflows differently.
func Narrow(t reflect.Type) Op {
	return Unary(func(v reflect.Value) reflect.Value {
		switch {
		case v.CanInt():
			return reflect.ValueOf(float32(v.Int())).Convert(t)
		case v.CanUint():
			return reflect.ValueOf(float32(v.Uint())).Convert(t)
		case t.Kind() == reflect.Uint32:
			return reflect.ValueOf(uint32(v.Float())).Convert(t)
		}
		return reflect.ValueOf(int32(v.Float())).Convert(t)
	})
}

// ToArrayPointer converts a slice to a pointer to an array of the given length.
func ToArrayPointer(length int) Op {
	return Unary(func(v reflect.Value) reflect.Value {
		if v.Len() < length {
			panic(runtimeError{fmt.Sprintf("runtime error: cannot convert slice with length %d to array or pointer to array with length %d", v.Len(), length)})
		}
		return v.Convert(reflect.PointerTo(reflect.ArrayOf(length, v.Type().Elem())))
	})
}

// Equal compares two values whose representations differ.
func Equal(want bool) Op {
	return func(in []reflect.Value) []reflect.Value {
		return values((in[0].Interface() == Fit(in[1], in[0].Type()).Interface()) == want)
	}
}

func values(xs ...any) []reflect.Value {
	all := make([]reflect.Value, len(xs))
	for i, x := range xs {
		all[i] = reflect.ValueOf(x)
	}
	return all
}

// Range takes a map and pointers to two variables. It returns a func() bool that
// stores the next key and value in them, and reports whether there were any.
func Range(in []reflect.Value) []reflect.Value {
	entries, t := in[0].MapRange(), in[0].Type()
	key, value := Fit(in[1].Elem(), t.Key()), Fit(in[2].Elem(), t.Elem())
	return values(func() bool {
		more := entries.Next()
		if more {
			key.SetIterKey(entries)
			value.SetIterValue(entries)
		}
		return more
	})
}

// Receive returns the next value on a channel, and whether there was one.
func Receive(in []reflect.Value) []reflect.Value {
	v, ok := in[0].Recv()
	return []reflect.Value{v, reflect.ValueOf(ok)}
}

// Send sends the second operand on the first.
func Send(in []reflect.Value) []reflect.Value {
	in[0].Send(Fit(in[1], in[0].Type().Elem()))
	return nil
}

// Select takes a channel for each case, followed by a value if the case sends. It
// returns the case chosen or -1, whether a value came, and a value for each case that receives.
func Select(sends []bool, blocking bool) Op {
	return func(in []reflect.Value) []reflect.Value {
		var cases []reflect.SelectCase
		for _, send := range sends {
			c := reflect.SelectCase{Dir: reflect.SelectRecv, Chan: in[0]}
			in = in[1:]
			if send {
				c.Dir, c.Send, in = reflect.SelectSend, Fit(in[0], c.Chan.Type().Elem()), in[1:]
			}
			cases = append(cases, c)
		}
		if !blocking {
			cases = append(cases, reflect.SelectCase{Dir: reflect.SelectDefault})
		}
		chosen, received, ok := reflect.Select(cases)
		if chosen == len(sends) {
			chosen = -1
		}
		out := values(chosen, ok)
		for i, send := range sends {
			if !send && i == chosen {
				out = append(out, received)
			} else if !send {
				out = append(out, reflect.Value{})
			}
		}
		return out
	}
}

// MakeChan takes a capacity.
func MakeChan(element reflect.Type) Op {
	return Unary(func(size reflect.Value) reflect.Value {
		if integer(size) < 0 {
			panic(runtimeError{"makechan: size out of range"})
		}
		return reflect.MakeChan(reflect.ChanOf(reflect.BothDir, element), integer(size))
	})
}
