"""Markets from sheets: text or a workbook, then a header, then columns, then a layout."""
