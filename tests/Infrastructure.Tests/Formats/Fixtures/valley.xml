<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<root>
  <version>2.3.0.0</version>
  <name>Valley &amp; ridge</name>
  <organization>Café Trust</organization>
  <nodes>
    <defaultMinPressure>7.0</defaultMinPressure>
    <supplyHours>12.0</supplyHours>
    <source elevation="600.0" head="612.5" nodeID="1" nodeName="Reservoir"/>
    <node elevation="575.0" nodeID="2" nodeName="Junction"/>
    <node demand="2.4" elevation="566.0" nodeID="3" nodeName="चिंचमाळ"/>
    <node demand="1.125" elevation="552.0" minPressure="12.0" nodeID="4" nodeName="Borkhind"/>
    <node demand="0.5" elevation="530.0" nodeID="5" nodeName="Wadi"/>
    <node demand="1.6" elevation="604.0" nodeID="6" nodeName="Ridge"/>
  </nodes>
  <pipes>
    <defaultRoughness>140.0</defaultRoughness>
    <minHeadLossPerKM>0.01</minHeadLossPerKM>
    <maxHeadLossPerKM>20.0</maxHeadLossPerKM>
    <maxWaterSpeed>2.0</maxWaterSpeed>
    <maxPipePressure>120.0</maxPipePressure>
    <pipe diameter="100.0" endNode="2" length="1800.0" parallelAllowed="true" pipeID="11" roughness="110.0" startNode="1"/>
    <pipe endNode="3" length="1250.0" pipeID="12" startNode="2"/>
    <pipe endNode="4" length="2100.5" pipeID="13" startNode="2"/>
    <pipe endNode="5" length="900.0" pipeID="14" startNode="4"/>
    <pipe endNode="6" length="1500.0" pipeID="15" startNode="3"/>
  </pipes>
  <pipeCosts>
    <pipeCost cost="148.0" diameter="50.0"/>
    <pipeCost cost="278.0" diameter="75.0"/>
    <pipeCost cost="565.0" diameter="110.0"/>
    <pipeCost cost="1190.0" diameter="160.0" roughness="130.0"/>
  </pipeCosts>
  <esr>
    <esr_enabled>true</esr_enabled>
    <secondary_supply_hours>6.0</secondary_supply_hours>
    <esr_capacity_factor>0.5</esr_capacity_factor>
    <max_esr_height>18.0</max_esr_height>
    <allow_dummy>true</allow_dummy>
    <must_esrs>
      <must_esr>4</must_esr>
    </must_esrs>
    <must_not_esrs>
      <must_not_esr>5</must_not_esr>
      <must_not_esr>2</must_not_esr>
    </must_not_esrs>
    <esr_costs>
      <esr_cost basecost="310000.0" maxcapacity="25000.0" mincapacity="0.0" unitcost="17.2"/>
      <esr_cost basecost="740000.0" maxcapacity="125000.0" mincapacity="25000.0" unitcost="11.0"/>
      <esr_cost basecost="1840000.0" maxcapacity="1.0E7" mincapacity="125000.0" unitcost="6.5"/>
    </esr_costs>
  </esr>
  <pump>
    <pump_enabled>true</pump_enabled>
    <minimum_pump_size>0.5</minimum_pump_size>
    <pump_efficiency>70.0</pump_efficiency>
    <capital_cost_per_kw>38000.0</capital_cost_per_kw>
    <energy_cost_per_kwh>7.2</energy_cost_per_kwh>
    <design_lifetime>15</design_lifetime>
    <discount_rate>7.0</discount_rate>
    <inflation_rate>4.0</inflation_rate>
    <pipes_without_pumps>
      <pipe_without_pump>14</pipe_without_pump>
    </pipes_without_pumps>
    <manual_pumps>
      <manual_pump pipeid="15" pumppower="1.5"/>
    </manual_pumps>
  </pump>
  <valves>
    <valve pipeid="14" valvesetting="5.0"/>
  </valves>
  <map>
    <map_source_node nodeid="1"/>
    <map_nodes>
      <map_node isesr="false" latitude="19.5" longitude="73.6" nodeid="1" nodename="Reservoir"/>
      <map_node isesr="false" latitude="19.51234" longitude="73.59" nodeid="2" nodename="Junction"/>
    </map_nodes>
    <map_pipes>
      <map_pipe destinationid="2" encodedpath="_r_vB__f`Myi@\ia@p|@" length="1800.0" originid="1"/>
    </map_pipes>
  </map>
</root>
