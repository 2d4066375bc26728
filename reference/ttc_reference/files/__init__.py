"""Markets, allocations and witnesses as files."""
