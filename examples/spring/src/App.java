package example;

import java.net.InetSocketAddress;
import java.util.Collections;
import javax.servlet.MultipartConfigElement;
import javax.validation.Validation;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.*;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.Component;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.filter.CharacterEncodingFilter;
import org.springframework.web.method.support.CompositeUriComponentsContributor;
import org.springframework.web.multipart.MultipartResolver;
import org.springframework.web.multipart.support.StandardServletMultipartResolver;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.view.freemarker.*;

/** What Spring Boot would set up. It is no @Configuration, because Debian's Spring cannot subclass one. */
@Component
@Import({Orders.class, Products.class, Articles.class})
public class App extends WebMvcConfigurationSupport {
  public static void main(String[] args) throws Exception {
    AnnotationConfigWebApplicationContext spring = new AnnotationConfigWebApplicationContext();
    spring.register(App.class);
    ServletHolder servlet = new ServletHolder(new DispatcherServlet(spring));
    servlet.getRegistration().setMultipartConfig(new MultipartConfigElement(""));
    servlet.setInitOrder(0);
    ServletContextHandler context = new ServletContextHandler(ServletContextHandler.SESSIONS);
    context.getSessionHandler().setSessionIdPathParameterName("none");
    context.addServlet(servlet, "/");
    context.addFilter(new FilterHolder(new CharacterEncodingFilter("UTF-8", true)), "/*", null);
    int port = Integer.parseInt(System.getenv().getOrDefault("PORT", "3000"));
    Server server = new Server(new InetSocketAddress("127.0.0.1", port));
    server.setHandler(context);
    server.start();
  }

  @Override
  public CompositeUriComponentsContributor mvcUriComponentsContributor() {
    return new CompositeUriComponentsContributor(Collections.emptyList());
  }

  @Override
  protected SpringValidatorAdapter getValidator() {
    return new SpringValidatorAdapter(Validation.buildDefaultValidatorFactory().getValidator());
  }

  @Bean
  MultipartResolver multipartResolver() {
    return new StandardServletMultipartResolver();
  }

  @Bean
  FreeMarkerConfigurer freeMarker() {
    FreeMarkerConfigurer configurer = new FreeMarkerConfigurer();
    configurer.setTemplateLoaderPath("file:views");
    return configurer;
  }

  @Bean
  ViewResolver views() {
    FreeMarkerViewResolver views = new FreeMarkerViewResolver("", ".ftl");
    views.setContentType("text/html; charset=UTF-8");
    views.setExposeSessionAttributes(true);
    return views;
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new Csrf());
  }

  @Override
  public void addResourceHandlers(ResourceHandlerRegistry registry) {
    registry.addResourceHandler("/mv/**").addResourceLocations(
        new java.io.File("../../dist").toPath().toAbsolutePath().normalize().toUri().toString());
  }
}
