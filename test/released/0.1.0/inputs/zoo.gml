Creator "a test"
graph [
  node [ id 0 label "R&amp;D [#1]" Longitude 10.7 Latitude 59.9 ]
  node [ id 1 label "Hub" graphics [ x 5 y 60 ] ]
  node [ id 2 label "Hub" ]
  node [ id 3 label "" ]
  # The first two links are parallel.
  edge [ source 0 target 1 LinkSpeedRaw 1000000000.0 ]
  edge [ source 0 target 1 LinkSpeedRaw 10000000000.0 ]
  edge [ source 1 target 2 LinkSpeedRaw 1000000000.0 ]
  edge [ source 2 target 3 LinkSpeedRaw 10000000000.0 ]
]
