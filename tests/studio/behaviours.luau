--!strict
-- Every file that defines class behaviour or hooks. Loading them is what installs them.
return {}
