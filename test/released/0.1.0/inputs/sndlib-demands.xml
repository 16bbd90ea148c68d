<?xml version="1.0"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <meta><unit>MBITPERSEC</unit></meta>
 <networkStructure>
  <nodes><node id="Oslo"/><node id="Bergen"/><node id="7"/></nodes>
  <links/>
 </networkStructure>
 <demands>
  <demand id="D1"><source>7</source><target>Bergen</target><demandValue>12.5</demandValue></demand>
 </demands>
</network>
