package model

import (
	"reflect"
	"slices"
	"strconv"
)

// LowestVersion returns the oldest format version that holds all of the project, so that older releases open what
// they can. A field's tag "since" names the version that brought it.
func (p *Project) LowestVersion() int {
	version := max(FormatVersion, versionOf(reflect.ValueOf(p)))
	if p.Goal(StudyAssembly) == JustInTime || slices.ContainsFunc(p.Plans, func(plan Plan) bool { return plan.Goal == JustInTime }) {
		version = max(version, 2)
	}
	return version
}

func versionOf(value reflect.Value) (version int) {
	switch value.Kind() {
	case reflect.Pointer:
		return versionOf(value.Elem())
	case reflect.Slice:
		if tagged := taggedFields(value.Type().Elem()); len(tagged) > 0 {
			for i := range value.Len() {
				version = max(version, versionOfFields(value.Index(i), tagged))
			}
		}
	case reflect.Struct:
		return versionOfFields(value, taggedFields(value.Type()))
	}
	return version
}

// taggedField is a field with the tag, or one that leads to such a field; since is then 0.
type taggedField struct{ index, since int }

func taggedFields(kind reflect.Type) (tagged []taggedField) {
	if kind.Kind() != reflect.Struct {
		return nil
	}
	for field := range kind.Fields() {
		inner := field.Type
		if inner.Kind() == reflect.Pointer || inner.Kind() == reflect.Slice {
			inner = inner.Elem()
		}
		if since, _ := strconv.Atoi(field.Tag.Get("since")); since > 0 || len(taggedFields(inner)) > 0 {
			tagged = append(tagged, taggedField{field.Index[0], since})
		}
	}
	return tagged
}

func versionOfFields(value reflect.Value, tagged []taggedField) (version int) {
	for _, field := range tagged {
		part := value.Field(field.index)
		if kind := part.Kind(); part.IsZero() || (kind == reflect.Slice || kind == reflect.Map) && part.Len() == 0 {
			continue
		}
		version = max(version, field.since, versionOf(part))
	}
	return version
}
