package dev.rfun.samples.shop;

import org.springframework.data.jpa.repository.JpaRepository;

/** The table of customers. */
public interface Customers extends JpaRepository<Customer, Long> {}
