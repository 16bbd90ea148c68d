<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes>
   <node id="Oslo"><coordinates><x>10.7</x><y>59.9</y></coordinates></node>
   <node id="Bergen"/>
   <node id="7"/>
  </nodes>
  <links>
   <link id="L1"><source>Oslo</source><target>Bergen</target>
    <preInstalledModule><capacity>100</capacity></preInstalledModule></link>
   <link id="L2"><source>Bergen</source><target>7</target>
    <additionalModules><addModule><capacity>40</capacity></addModule>
     <addModule><capacity>100</capacity></addModule></additionalModules></link>
   <link id="L3"><source>7</source><target>Oslo</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Oslo</source><target>7</target><demandValue>30</demandValue></demand>
  <demand id="D2"><source>Bergen</source><target>Oslo</target><demandValue>5</demandValue></demand>
 </demands>
</network>
