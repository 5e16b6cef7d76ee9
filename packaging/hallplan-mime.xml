<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hallplan">
    <comment>Hallplan project</comment>
    <comment xml:lang="de">Hallplan-Projekt</comment>
    <sub-class-of type="application/json"/>
    <icon name="io.github.hallplan"/>
    <glob pattern="*.hallplan"/>
  </mime-type>
</mime-info>
