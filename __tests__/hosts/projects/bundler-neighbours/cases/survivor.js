import './other.custom';
