"""An exam's specification, the papers issued from it, and the record of both."""
