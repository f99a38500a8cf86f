packages:
  - packages/*
  - apps/*
# Dependencies must support the oldest Node that we do. Checking the running one instead would refuse
# versions such as 22.11, which some tools leave out of their range although they work there.
engineStrict: true
nodeVersion: 20.19.0
allowBuilds:
  esbuild: false
