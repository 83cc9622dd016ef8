package cli

import (
	"encoding/json"
	"io"
	"math"
)

// A number is written as null if it is not finite.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// An object is a JSON object whose keys are data, such as leads or return periods. It keeps their order.
type object[T any] []member[T]

type member[T any] struct {
	key   string
	value T
}

func (o *object[T]) set(key string, value T) { *o = append(*o, member[T]{key, value}) }

func (o object[T]) MarshalJSON() ([]byte, error) {
	encoded := []byte{'{'}
	for i, m := range o {
		if i > 0 {
			encoded = append(encoded, ',')
		}
		key, err := json.Marshal(m.key)
		if err != nil {
			return nil, err
		}
		value, err := json.Marshal(m.value)
		if err != nil {
			return nil, err
		}
		encoded = append(append(append(encoded, key...), ':'), value...)
	}
	return append(encoded, '}'), nil
}

// A list is written as [] when it is empty, never as null.
type list[T any] []T

func (l list[T]) MarshalJSON() ([]byte, error) { return json.Marshal(append([]T{}, l...)) }

// An optional is text that is written as null when it is empty.
type optional string

func (o optional) MarshalJSON() ([]byte, error) {
	if o == "" {
		return []byte("null"), nil
	}
	return json.Marshal(string(o))
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// asJSON returns a function that builds a document and writes it.
func asJSON[T any](build func() T) func(io.Writer) error {
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(build())
	}
}
