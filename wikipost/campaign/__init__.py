"""The store and the use cases. Commands and routes are thin callers of these."""
