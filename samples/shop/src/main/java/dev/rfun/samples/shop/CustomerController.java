package dev.rfun.samples.shop;

import dev.rfun.UndefinedException;
import java.net.URI;
import lombok.RequiredArgsConstructor;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** The API. */
@RestController
@RequestMapping("/customers")
@RequiredArgsConstructor
@Transactional
public class CustomerController {
  private final Customers customers;
  private final CustomerMapper mapper;

  @GetMapping("/{id}")
  public CustomerDto get(@PathVariable long id) {
    return mapper.toDto(find(id));
  }

  @PostMapping
  public ResponseEntity<CustomerDto> post(@RequestBody CustomerDto dto) {
    Customer saved = save(mapper.create(dto));
    return ResponseEntity.created(URI.create("/customers/" + saved.getId()))
        .body(mapper.toDto(saved));
  }

  @PutMapping("/{id}")
  public CustomerDto put(@PathVariable long id, @RequestBody CustomerDto dto) {
    return mapper.toDto(save(mapper.update(find(id), dto)));
  }

  @ExceptionHandler
  public ProblemDetail refused(UndefinedException refusal) {
    return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, refusal.getMessage());
  }

  private Customer find(long id) {
    return customers
        .findById(id)
        .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }

  /** A new order's back reference is dropped, so nothing has set it. */
  private Customer save(Customer customer) {
    customer.getOrders().forEach(order -> order.setCustomer(customer));
    return customers.save(customer);
  }
}
