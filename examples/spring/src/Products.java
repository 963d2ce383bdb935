package example;

import java.util.*;
import java.util.concurrent.ConcurrentSkipListMap;
import javax.validation.Valid;
import javax.validation.constraints.Size;
import org.springframework.http.*;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.*;

@Controller
public class Products {
  public static class Product {
    public int id;
    @Size(min = 1, max = 20) public String name;

    public String getName() { return name; }
  }

  private final Map<Integer, Product> stored = new ConcurrentSkipListMap<>();

  Products() {
    for (String name : Arrays.asList("Tea", "Jam")) {
      Product product = new Product();
      product.name = name;
      update(stored.size() + 1, product);
    }
  }

  @GetMapping("/")
  String index() {
    return "index";
  }

  @GetMapping("/products")
  @ResponseBody
  Collection<Product> list() {
    return stored.values();
  }

  @PutMapping("/products/{id}")
  @ResponseBody
  Product update(@PathVariable int id, @Valid @RequestBody Product product) {
    product.id = id;
    stored.put(id, product);
    return product;
  }

  /** As Spring Boot answers, with server.error.include-binding-errors. */
  @ExceptionHandler
  ResponseEntity<Object> refuse(MethodArgumentNotValidException invalid) {
    return ResponseEntity.badRequest().body(
        Collections.singletonMap("errors", invalid.getBindingResult().getAllErrors()));
  }
}
