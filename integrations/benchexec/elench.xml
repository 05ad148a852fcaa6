<?xml version="1.0"?>
<benchmark tool="integrations.benchexec.elench_tool" timelimit="10 s" memlimit="2 GB" cpuCores="1">
  <option name="--stats"/>
  <rundefinition name="default"/>
  <tasks name="examples">
    <include>../../problems/*/*.p</include>
  </tasks>
  <columns>
    <column title="SZS status">status</column>
    <column title="checked">checked</column>
    <column title="strategy">strategy</column>
    <column title="ticks">ticks</column>
  </columns>
</benchmark>
