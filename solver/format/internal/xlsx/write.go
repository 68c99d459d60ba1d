package xlsx

import (
	"archive/zip"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text/xml"
)

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	contentType = "application/vnd.openxmlformats-"
	links       = schemas + "officeDocument/2006/relationships"
)

// frame returns the path and the content of each file around the sheet.
func frame() [][2]string {
	link := func(kind, target string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships"><Relationship Id="rId1" Type="` +
			links + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	return [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="` + contentType + `package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + contentType + `officedocument.spreadsheetml.sheet.main+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + contentType + `officedocument.spreadsheetml.worksheet+xml"/></Types>`},
		{"_rels/.rels", link("officeDocument", "xl/workbook.xml")},
		{"xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")},
		{"xl/workbook.xml", `<workbook xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + links + `">` +
			`<sheets><sheet name="dds" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	}
}

// Write writes a workbook of one sheet. With numbers, a cell that is an integer
// of up to 15 digits becomes one. All else is text, and never a formula.
func Write(to io.Writer, rows iter.Seq[[]string], numbers bool) {
	archive := zip.NewWriter(to)
	var file io.Writer
	write := func(s string) {
		_, err := io.WriteString(file, s)
		meter.Must(err)
	}
	create := func(name, content string) {
		var err error
		file, err = archive.Create(name)
		meter.Must(err)
		write(declaration + content)
	}
	for _, part := range frame() {
		create(part[0], part[1])
	}
	create("xl/worksheets/sheet1.xml", `<worksheet xmlns="`+schemas+`spreadsheetml/2006/main"><sheetData>`)
	count, unsafe := 0, regexp.MustCompile(`[\x00-\x08\x0b-\x1f]|_x[[:xdigit:]]{4}`)
	for row := range rows {
		count++
		fits(count, mostRows, "rows")
		fits(len(row), mostColumns, "columns")
		write(fmt.Sprintf(`<row r="%d">`, count))
		for column, value := range row {
			write(cell(letters(column)+strconv.Itoa(count), value, numbers, unsafe))
		}
		write("</row>\n")
	}
	write("</sheetData></worksheet>")
	meter.Must(archive.Close())
}

func fits(count, most int, what string) {
	if count > most {
		meter.Must(fmt.Errorf("a sheet holds no more than %d %s; use .csv or .json", most, what))
	}
}

func letters(column int) string {
	if column < 0 {
		return ""
	}
	return letters(column/26-1) + string(rune('A'+column%26))
}

func cell(reference, value string, numbers bool, unsafe *regexp.Regexp) string {
	const exactDigits, longest = 15, 1<<15 - 1
	number, err := strconv.Atoi(value)
	if numbers && err == nil && strconv.Itoa(number) == value && len(strings.TrimPrefix(value, "-")) <= exactDigits {
		return `<c r="` + reference + `"><v>` + value + "</v></c>"
	}
	fits(utf8.RuneCountInString(value), longest, "characters in a cell")
	value = unsafe.ReplaceAllStringFunc(value, func(s string) string { return fmt.Sprintf("_x%04X_%s", s[0], s[1:]) })
	return `<c r="` + reference + `" t="inlineStr"><is><t xml:space="preserve">` + xml.Escape(value) + "</t></is></c>"
}
