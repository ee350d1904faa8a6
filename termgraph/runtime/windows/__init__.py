"""What only Windows needs. These modules can be imported only there."""
