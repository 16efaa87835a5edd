"""The pages. They only read: every change is a call from the browser to the API."""
