"""A perforated wall in front of a wave chamber."""
