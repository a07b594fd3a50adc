<?xml version="1.0" encoding="UTF-8"?>
<root>
  <name>Three villages by gravity</name>
  <organization>WaterOpt example (invented places and prices)</organization>
  <nodes>
    <defaultMinPressure>7</defaultMinPressure>
    <supplyHours>8</supplyHours>
    <source nodeID="1" nodeName="Hilltop reservoir" elevation="590" head="596"/>
    <node nodeID="2" nodeName="Junction" elevation="561"/>
    <node nodeID="3" nodeName="Chinchmal" elevation="566" demand="1.4"/>
    <node nodeID="4" nodeName="Borkhind" elevation="552" demand="0.9"/>
    <node nodeID="5" nodeName="Vadachi Wadi" elevation="558" demand="0.5"/>
  </nodes>
  <pipes>
    <defaultRoughness>140</defaultRoughness>
    <minHeadLossPerKM>0</minHeadLossPerKM>
    <maxHeadLossPerKM>1000000</maxHeadLossPerKM>
    <pipe pipeID="1" startNode="1" endNode="2" length="1800"/>
    <pipe pipeID="2" startNode="2" endNode="3" length="1250"/>
    <pipe pipeID="3" startNode="2" endNode="4" length="2100"/>
    <pipe pipeID="4" startNode="4" endNode="5" length="900"/>
  </pipes>
  <pipeCosts>
    <pipeCost diameter="55.6" cost="148"/>
    <pipeCost diameter="66.2" cost="205"/>
    <pipeCost diameter="79.4" cost="278"/>
    <pipeCost diameter="97.1" cost="392"/>
    <pipeCost diameter="110.3" cost="565"/>
    <pipeCost diameter="123.5" cost="735"/>
  </pipeCosts>
  <esr>
    <esr_enabled>false</esr_enabled>
    <secondary_supply_hours>6</secondary_supply_hours>
    <esr_capacity_factor>0.5</esr_capacity_factor>
    <max_esr_height>18</max_esr_height>
    <allow_dummy>true</allow_dummy>
    <must_esrs/>
    <must_not_esrs/>
    <esr_costs>
      <esr_cost mincapacity="0" maxcapacity="10000" basecost="310000" unitcost="19"/>
      <esr_cost mincapacity="10000" maxcapacity="25000" basecost="500000" unitcost="16"/>
      <esr_cost mincapacity="25000" maxcapacity="50000" basecost="740000" unitcost="13.2"/>
      <esr_cost mincapacity="50000" maxcapacity="100000" basecost="1070000" unitcost="10.4"/>
      <esr_cost mincapacity="100000" maxcapacity="200000" basecost="1590000" unitcost="8.1"/>
      <esr_cost mincapacity="200000" maxcapacity="500000" basecost="2400000" unitcost="6.5"/>
    </esr_costs>
  </esr>
  <pump>
    <pump_enabled>false</pump_enabled>
    <minimum_pump_size>1</minimum_pump_size>
    <pump_efficiency>70</pump_efficiency>
    <capital_cost_per_kw>38000</capital_cost_per_kw>
    <energy_cost_per_kwh>7.2</energy_cost_per_kwh>
    <design_lifetime>15</design_lifetime>
    <discount_rate>8</discount_rate>
    <inflation_rate>4</inflation_rate>
    <pipes_without_pumps/>
    <manual_pumps/>
  </pump>
</root>
