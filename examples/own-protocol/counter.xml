<?xml version="1.0" encoding="UTF-8"?>
<protocol name="example">
  <interface name="example_counter_manager" version="1">
    <request name="create_counter">
      <arg name="id" type="new_id" interface="example_counter"/>
      <arg name="label" type="string"/>
    </request>
  </interface>
  <interface name="example_counter" version="1">
    <request name="destroy" type="destructor"/>
    <request name="add">
      <arg name="amount" type="int"/>
    </request>
    <event name="total">
      <arg name="total" type="int"/>
    </event>
    <enum name="error">
      <entry name="negative" value="0" summary="the total fell below zero"/>
    </enum>
  </interface>
</protocol>
