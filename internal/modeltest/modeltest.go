// Package modeltest walks every field of the model, so that a test notices one that is added later.
package modeltest

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/model"
)

// Full returns a project in which every field has a value of its own. It has no scenarios, which repeat the fields.
func Full() *model.Project {
	p := &model.Project{}
	populate(reflect.ValueOf(p).Elem(), new(int))
	p.Scenario, p.Scenarios = "", nil
	return p
}

func populate(v reflect.Value, next *int) {
	*next++
	switch v.Kind() {
	case reflect.Struct:
		for _, field := range v.Fields() {
			populate(field, next)
		}
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		populate(v.Elem(), next)
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		populate(v.Index(0), next)
		populate(v.Index(1), next)
		if v.Type() == reflect.TypeFor[model.Raster]() {
			v.Set(reflect.ValueOf(model.Raster{strings.Repeat("#", 1+*next%5), ".#.", "..."}))
		}
	case reflect.Map:
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		populate(key, next)
		populate(value, next)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, value)
	case reflect.String:
		v.SetString(fmt.Sprint("text ", *next))
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(int64(*next))
	case reflect.Uint8, reflect.Uint64:
		v.SetUint(uint64(*next % 256))
	default:
		v.SetFloat(float64(*next) / 7)
	}
}

// Leaves returns the plain values and the maps of a project by their paths, such as "Assembly.Orders.Due.Value".
// Of a list it follows the first item.
func Leaves(p *model.Project) map[string]reflect.Value {
	leaves := map[string]reflect.Value{}
	var walk func(path string, v reflect.Value)
	walk = func(path string, v reflect.Value) {
		switch v.Kind() {
		case reflect.Invalid:
		case reflect.Pointer:
			walk(path, v.Elem())
		case reflect.Slice:
			if v.Len() > 0 {
				walk(path, v.Index(0))
			}
		case reflect.Struct:
			for field, value := range v.Fields() {
				walk(strings.TrimPrefix(path+"."+field.Name, "."), value)
			}
		default:
			leaves[path] = v
		}
	}
	walk("", reflect.ValueOf(p))
	return leaves
}

// Alter gives a leaf another value, in place.
func Alter(leaf reflect.Value) {
	if leaf.Kind() == reflect.Map {
		leaf.Clear()
	} else if leaf.IsZero() {
		populate(leaf, new(int))
	} else {
		leaf.SetZero()
	}
}

// Under reports whether a path is one of those listed, with spaces between them, or lies within one.
func Under(path, listed string) bool {
	return slices.ContainsFunc(strings.Fields(listed), func(outer string) bool { return strings.HasPrefix(path+".", outer+".") })
}
