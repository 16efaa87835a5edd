web: wikipost serve --host 0.0.0.0 --port 8000
