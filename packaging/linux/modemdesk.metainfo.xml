<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.modemdesk.ModemDesk</id>
  <name>ModemDesk</name>
  <summary>Manage cellular modems</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT OR Apache-2.0</project_license>
  <developer_name>The ModemDesk contributors</developer_name>
  <description>
    <p>
      ModemDesk is a manager for cellular modems that speak AT commands, made for work in the field.
      It has simulated modems, so you can try it without one.
    </p>
    <ul>
      <li>See signal and cells live, aim an antenna, and lock bands without losing the modem</li>
      <li>Read and send messages, make calls, and manage the SIM</li>
      <li>Map coverage on a drive, and watch geofences</li>
      <li>Go online, or give the position, only with consent</li>
      <li>Find out why a modem is not online, and save a site report</li>
    </ul>
  </description>
  <launchable type="desktop-id">modemdesk.desktop</launchable>
  <provides>
    <binary>modemdesk</binary>
    <binary>modemctl</binary>
  </provides>
  <requires>
    <display_length compare="ge">640</display_length>
  </requires>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
