namespace Rowan.Excel.Writing;

/// <summary>The workbook's styles, and which of them each form of cell has.</summary>
internal static class SheetStyles
{
    public const string Xml = $"""
        <styleSheet xmlns="{WorkbookParts.Main}">
        <numFmts count="3">
        <numFmt numFmtId="164" formatCode="yyyy\-mm\-dd"/>
        <numFmt numFmtId="165" formatCode="yyyy\-mm\-dd\ hh:mm:ss"/>
        <numFmt numFmtId="166" formatCode="yyyy\-mm\-dd\ hh:mm:ss.000"/>
        </numFmts>
        <fonts count="2">
        <font><sz val="11"/><name val="Calibri"/></font>
        <font><b/><sz val="11"/><name val="Calibri"/></font>
        </fonts>
        <fills count="2">
        <fill><patternFill patternType="none"/></fill>
        <fill><patternFill patternType="gray125"/></fill>
        </fills>
        <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="6">
        <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
        <xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
        <xf numFmtId="1" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="166" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
        </cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    /// <summary>What follows a cell's reference. It closes that attribute, and leaves its own open.</summary>
    public static ReadOnlySpan<byte> AttributeOf(CellForm form) =>
        form switch
        {
            CellForm.Boolean => "\" t=\"b"u8,
            CellForm.Header => "\" s=\"1"u8,
            CellForm.LongInteger => "\" s=\"2"u8,
            CellForm.Date => "\" s=\"3"u8,
            CellForm.Seconds => "\" s=\"4"u8,
            CellForm.Milliseconds => "\" s=\"5"u8,
            _ => [],
        };
}
