"""The sequential part of JSCC's GC repo clearing. SQL prepares its input and does everything after it."""
