"""Readers of XML: ISO 20022 messages, and the streaming that every XML file goes through."""
