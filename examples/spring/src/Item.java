package example;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;
import javax.validation.constraints.Pattern;
import org.springframework.format.annotation.*;
import org.springframework.web.multipart.MultipartFile;

public class Item extends Line {
  @Pattern(regexp = "(?!Caviar$).+", message = "Not in stock.") private String name;
  @NumberFormat private BigDecimal price;
  @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) @JsonSerialize(using = ToStringSerializer.class) private LocalDate due;
  private boolean gift;
  private String size;
  private List<String> tags = new ArrayList<>();
  private String photo;
  private List<Part> parts = new ArrayList<>();

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }

  public BigDecimal getPrice() { return price; }
  public void setPrice(BigDecimal price) { this.price = price; }

  public LocalDate getDue() { return due; }
  public void setDue(LocalDate due) { this.due = due; }

  public boolean isGift() { return gift; }
  public void setGift(boolean gift) { this.gift = gift; }

  public String getSize() { return size; }
  public void setSize(String size) { this.size = size; }

  public List<String> getTags() { return tags; }
  public void setTags(List<String> tags) { this.tags = tags; }

  public String getPhoto() { return photo; }
  public void setPhoto(String photo) { this.photo = photo; }

  public List<Part> getParts() { return parts; }
  public void setParts(List<Part> parts) { this.parts = parts; }

  @JsonIgnore
  public void setUpload(MultipartFile file) {
    if (file != null && !file.isEmpty()) photo = file.getOriginalFilename();
  }
}
